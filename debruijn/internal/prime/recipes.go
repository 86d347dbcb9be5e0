package prime

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/twori/twori/torus"
)

// A recipe builds variants of a core. One may fail, as nil or as a grid that is no torus.
type recipe struct {
	name          string
	sides, window pair
	variants      int
	build         func(variant int) *torus.Grid
}

const endless = math.MaxInt

func (r recipe) cells() int { return r.sides[down] * r.sides[across] }

func (r recipe) transposed() recipe {
	build := r.build
	r.build = func(variant int) *torus.Grid {
		if g := build(variant); g != nil {
			return g.Transpose()
		}
		return nil
	}
	slices.Reverse(r.sides[:])
	slices.Reverse(r.window[:])
	return r
}

// recipes lists those that fit within the torus, the smallest first.
func (t *Torus) recipes() []recipe {
	var all []recipe
	for k := 1; power(t.p, k) <= MaxCore; k++ {
		all = append(all, t.polynomialRows(k), t.cycle(k))
		for height := 2; power(t.p, (height-1)*k) <= MaxCore/power(t.p, k); height++ {
			for length := t.p; length <= power(t.p, k); length *= t.p {
				if length > k {
					all = append(all, t.shiftedRows(pair{height, k}, length))
				}
			}
		}
		if t.p == 2 && k >= 2 && 2*k <= 20 {
			all = append(all, t.oddRowsSummed(k))
		}
	}
	for _, r := range all {
		all = append(all, r.transposed())
	}
	all = slices.DeleteFunc(all, func(r recipe) bool {
		tooLarge := func(axis int) bool { return r.sides[axis] > t.sides[axis] || r.window[axis] > t.window[axis] }
		return r.variants == 0 || tooLarge(down) || tooLarge(across)
	})
	slices.SortStableFunc(all, func(a, b recipe) int { return cmp.Compare(a.cells(), b.cells()) })
	return all
}

func newGrid(sides pair) *torus.Grid {
	return &torus.Grid{Rows: sides[down], Columns: sides[across], Cells: make([]byte, sides[down]*sides[across])}
}

// cycle is a de Bruijn sequence, with windows of 1×k.
func (f *field) cycle(k int) recipe {
	sides := pair{1, power(f.p, k)}
	return recipe{"an Eulerian circuit", sides, pair{1, k}, endless, func(variant int) *torus.Grid {
		g := newGrid(sides)
		for j, label := range circuit(sides[across]/f.p, f.p, variant) {
			g.Cells[j] = byte(label)
		}
		return g
	}}
}

// polynomialRows has windows of 1×k. Its rows are C(j, k) plus polynomials of lower degree, whose period is the least
// power of p past k. Shifting one runs through all coefficients of C(j, k-1), C(j, k-p), C(j, k-p²), …, so those are 0.
func (f *field) polynomialRows(k int) recipe {
	length, free := 1, []int(nil)
	for gap := 1; gap <= k; gap++ {
		if gap == length {
			length *= f.p
		} else {
			free = append(free, k-gap)
		}
	}
	sides := pair{power(f.p, len(free)), length}
	return recipe{"polynomials", sides, pair{1, k}, 1, func(int) *torus.Grid {
		g := newGrid(sides)
		for cell := range g.Cells {
			digits, j := cell/length, cell%length
			g.Cells[cell] = f.choose(j, k)
			for _, degree := range free {
				g.Cells[cell] = f.add(g.Cells[cell], f.mul(byte(digits%f.p), f.choose(j, degree)))
				digits /= f.p
			}
		}
		return g
	}}
}

// shiftedRows takes each row from a torus with windows of one row, shifted from the row before. A circuit shows
// each run of such rows, with the shifts between them, once.
func (f *field) shiftedRows(window pair, length int) recipe {
	words := power(f.p, window[across])
	kinds := words / length
	sides := pair{kinds * power(words, window[down]-1), length}
	r := recipe{name: "shifting", sides: sides, window: window, variants: endless}
	// Each shift comes equally often, so they sum to half a turn if that is once and the length is even.
	if sides[down] == length && f.p == 2 {
		r.variants = 0
	}
	source := sync.OnceValue(func() *Torus { return New(wordShape(f.p, pair{kinds, length}, pair{1, window[across]})) })
	r.build = func(variant int) *torus.Grid {
		if source() == nil {
			return nil
		}
		rows, g, shift := newGrid(pair{kinds, length}), newGrid(sides), 0
		source().Fill(rows, torus.Position{})
		for i, label := range circuit(sides[down]/words, words, variant) {
			shift = (shift + label/kinds) % length
			rows.Window(g.Row(i), label%kinds, shift, length)
		}
		return g
	}
	return r
}

// oddRowsSummed is binary, with 8 rows and windows of 2×k, or for k = 2 the 4×4 torus. Shifting misses these.
//
// It sums the rows of a torus of 4 rows that all have odd weight. Each then goes on with its complement, which doubles
// the width. A second copy below, with every other row complemented, shows the remaining windows.
func (f *field) oddRowsSummed(k int) recipe {
	if k == 2 {
		return recipe{"search", pair{4, 4}, pair{2, 2}, 1, func(int) *torus.Grid { return leastFourByFour() }}
	}
	base, sides := f.oddRowsSummed(2), pair{8, 1 << (2*k - 3)}
	if k > 3 {
		base = f.shiftedRows(pair{k - 1, 2}, 4).transposed()
	}
	return recipe{"summing odd rows", sides, pair{2, k}, base.variants, func(variant int) *torus.Grid {
		differences, g := base.build(variant), newGrid(sides)
		for i := range g.Rows {
			first := byte(i / 4 & i & 1)
			bit := first
			for j := range g.Columns {
				if j == differences.Columns && bit == first {
					return nil
				}
				g.Row(i)[j] = bit
				bit ^= differences.Row(i % 4)[j%differences.Columns]
			}
		}
		return g
	}}
}

// leastFourByFour tries the grids in the order of their bits.
var leastFourByFour = sync.OnceValue(func() *torus.Grid {
	g, window := newGrid(pair{4, 4}), make([]byte, 4)
	for bits, shown := 0, 0; shown != 1<<16-1; bits++ {
		for cell := range g.Cells {
			g.Cells[cell] = byte(bits >> (15 - cell) & 1)
		}
		shown = 0
		for cell := range g.Cells {
			g.Window(window, cell/4, cell%4, 2)
			shown |= 1 << (window[0]<<3 | window[1]<<2 | window[2]<<1 | window[3])
		}
	}
	return g
})
