package backtrack

import (
	"slices"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/torus"
)

// Frames serve permutations of so few symbols that each window has a bit in a windowSet.
const (
	maxFrameSymbols = 5
	symbolBits      = 3
)

// A windowSet has a bit for each rank.
type windowSet struct{ low, high uint64 }

func (s windowSet) meets(t windowSet) bool { return s.low&t.low|s.high&t.high != 0 }

var singletons = func() (sets [256]windowSet) {
	for rank := range byte(128) {
		sets[rank] = windowSet{1 << rank, 1 << (rank - 64)}
	}
	return sets
}()

// A frame is a way to look at a grid: relabelled, and perhaps mirrored from left to right.
type frame struct {
	name     [8]byte   // by symbol
	to, from [128]byte // by a window's rank: that of its image, and the other way
	mirror   *frame
	number   byte     // of the relabelling
	then     []*frame // by the number of a further relabelling
}

// images returns those of some windows.
func (m *frame) images(ranks []byte) (set windowSet) {
	for _, rank := range ranks {
		one := &singletons[m.to[rank&127]]
		set.low, set.high = set.low|one.low, set.high|one.high
	}
	return set
}

// pack puts the names of the symbols at some places into a word.
func (m *frame) pack(value []byte, places []int32) (packed uint64) {
	for _, p := range places {
		packed = packed<<symbolBits | uint64(m.name[value[p]&7])
	}
	return packed
}

// frames are all of them for one shape.
type frames struct {
	n     int
	rank  []byte   // by a window's code
	named []*frame // by the code of the symbols in the order of their names; or nil
	plain []*frame // those without the mirror, by number
}

// code reads symbols as a number in base n.
func (t *frames) code(symbols []byte) (code int) {
	for _, x := range symbols {
		code = code*t.n + int(x)
	}
	return code
}

func newFrames(s torus.Shape) frames {
	t, members := frames{n: s.Symbols}, family.Of(s)
	codes := t.code(slices.Repeat([]byte{byte(t.n - 1)}, t.n)) + 1
	t.rank, t.named = make([]byte, codes), make([]*frame, codes)
	for window := range family.Windows(members) {
		rank, _ := members.Rank(window)
		t.rank[t.code(window)] = byte(rank)
	}
	for symbols := range family.Starts(members, t.n) {
		m := &frame{number: byte(len(t.plain))}
		for name, x := range symbols {
			m.name[x] = byte(name)
		}
		m.mirror = &frame{name: m.name}
		t.mapWindows(s, m)
		t.named[t.code(symbols)], t.plain = m, append(t.plain, m)
	}
	symbols := make([]byte, t.n)
	for _, m := range t.plain {
		for _, further := range t.plain {
			for x := range byte(t.n) {
				symbols[further.name[m.name[x]]] = x
			}
			both := t.named[t.code(symbols)]
			m.then, m.mirror.then = append(m.then, both), append(m.mirror.then, both.mirror)
		}
	}
	return t
}

func (t *frames) mapWindows(s torus.Shape, m *frame) {
	image := make([]byte, s.WindowCells())
	for window := range family.Windows(family.Of(s)) {
		for k, x := range window {
			image[k] = m.name[x]
		}
		rank := t.rank[t.code(window)]
		for _, view := range []*frame{m, m.mirror} {
			view.to[rank], view.from[t.rank[t.code(image)]] = t.rank[t.code(image)], rank
			for row := range slices.Chunk(image, s.WindowColumns) {
				slices.Reverse(row)
			}
		}
	}
}

// inOrder returns a relabelling under which the symbols at some places first appear in increasing
// order, and whether there is no other.
func (t *frames) inOrder(value []byte, places []int32) (m *frame, unique bool) {
	seen, code, held := 0, 0, 0
	for _, p := range places {
		x := int(value[p] & 7)
		fresh := ^seen >> x & 1 // A branch on it would often be mispredicted.
		seen, code, held = seen|1<<x, code+(code*(t.n-1)+x)&-fresh, held+fresh
	}
	for x := 0; x < t.n && held < t.n; x++ {
		if seen>>x&1 == 0 {
			code = code*t.n + x
		}
	}
	return t.named[code], held >= t.n-1
}
