package cover

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/torus"
)

const empty = 0xff

// A view reads the piece from the window at a row, so that this window looks like the
// least of its orbit.
type view struct{ top, motion int32 }

// The states of an orbit, other than a view's top row.
const (
	free  = -1
	taken = -2
)

// A builder fills in pieces by backtracking, from the orbits that are still free.
//
// If two windows of a piece are in one orbit, some image of the piece shares a window
// with it. In a cover that image must be the piece itself, so the two views must agree.
type builder struct {
	torus.Shape
	pattern
	*orbits
	family family.Family
	rng    *rand.Rand
	nodes  int64

	state   []view    // by orbit
	cells   []byte    // line after line
	symbols []uint64  // by line
	claimed []int32   // the orbits of this piece
	twins   [][2]view // the views that must agree
	window  []byte
	limit   int64
}

func newBuilder(rng *rand.Rand, s torus.Shape, p pattern, o *orbits) *builder {
	return &builder{
		Shape: s, family: family.Of(s), pattern: p, orbits: o, rng: rng, state: slices.Repeat([]view{{top: free}}, o.count),
		cells: make([]byte, len(p.near)*s.WindowColumns), symbols: make([]uint64, len(p.near)), window: make([]byte, s.WindowCells()),
	}
}

// build fills the columns from first to last anew, and keeps the others of cells. On
// success the orbits that it returns are taken.
func (b *builder) build(cells []byte, first, last int) ([]byte, []int32) {
	copy(b.cells, cells)
	for line := range b.symbols {
		b.symbols[line] = 0
		for j := range b.WindowColumns {
			if cell := &b.cells[line*b.WindowColumns+j]; j >= first && j <= last {
				*cell = empty
			} else {
				b.symbols[line] |= 1 << (*cell & 63)
			}
		}
	}
	b.claimed, b.twins, b.limit = b.claimed[:0], b.twins[:0], b.nodes+int64(64*len(b.cells))
	b.nodes++
	if !b.fill(0, first, first, last) {
		return nil, nil
	}
	b.mark(b.claimed, taken)
	return slices.Clone(b.cells), slices.Clone(b.claimed)
}

func (b *builder) mark(orbits []int32, state int32) {
	for _, orbit := range orbits {
		b.state[orbit].top = state
	}
}

func (b *builder) fill(line, column, first, last int) bool {
	if column > last {
		line, column = line+1, first
	}
	if line == len(b.symbols) {
		return true
	}
	open := uint64(1)<<b.Symbols - 1
	for _, other := range b.near[line] {
		open &^= b.symbols[other]
	}
	cell, claimed, twins := &b.cells[line*b.WindowColumns+column], len(b.claimed), len(b.twins)
	for open != 0 && b.nodes < b.limit {
		b.nodes++
		bit := pick(b.rng, open)
		open &^= bit
		*cell = byte(bits.TrailingZeros64(bit))
		b.symbols[line] |= bit
		fits := column < last || b.claim(line) // Only a full line completes windows.
		if fits && b.agree() && b.fill(line, column+1, first, last) {
			return true
		}
		b.symbols[line] &^= bit
		b.mark(b.claimed[claimed:], free)
		b.claimed, b.twins = b.claimed[:claimed], b.twins[:twins]
	}
	*cell = empty
	return false
}

// pick returns one of a mask's bits.
func pick(rng *rand.Rand, mask uint64) uint64 {
	if count := bits.OnesCount64(mask); count > 1 {
		for range rng.IntN(count) {
			mask &= mask - 1
		}
	}
	return mask & -mask
}

// claim takes the orbits of the windows that a line completes.
func (b *builder) claim(line int) bool {
	c := b.WindowColumns
	for _, top := range b.closes[line] {
		for i, l := range b.line[top : top+b.WindowRows] {
			for j := range c {
				b.window[i*c+j] = b.cells[l*c+j]
			}
		}
		rank, _ := b.family.Rank(b.window)
		state := &b.state[b.of[rank]]
		for k := b.first[rank]; k != 0; k = b.ways[k].next {
			v := view{int32(top), b.ways[k].motion}
			switch {
			case state.top == free:
				*state, b.claimed = v, append(b.claimed, b.of[rank])
			case state.top == taken || b.motions[state.motion].member == b.motions[v.motion].member:
				return false // Another piece has the window, or this one has it twice.
			default:
				b.twins = append(b.twins, [2]view{*state, v})
			}
		}
	}
	return true
}

// agree reports whether the twin views are equal, as far as they are filled in.
func (b *builder) agree() bool {
	for _, twin := range slices.Backward(b.twins) {
		m, n := &b.motions[twin[0].motion], &b.motions[twin[1].motion]
		for i := range b.Rows {
			u, v := b.row(twin[0], i), b.row(twin[1], i)
			for j := range u {
				x, y := u[m.columns[j]], v[n.columns[j]]
				if x == empty || y == empty {
					continue
				}
				if m.back.Relabel[x] != n.back.Relabel[y] {
					return false
				}
			}
		}
	}
	return true
}

// row returns the cells that a view shows as its row i.
func (b *builder) row(v view, i int) []byte {
	if b.motions[v.motion].back.Flip {
		i = (b.Rows + b.WindowRows - 1 - i) % b.Rows
	}
	return b.cells[b.line[int(v.top)+i]*b.WindowColumns:][:b.WindowColumns]
}
