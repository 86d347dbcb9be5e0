package cover

import (
	"slices"

	"github.com/twori/twori/torus"
)

// A motion is a member of the group followed by a rotation of a piece's columns.
type motion struct {
	member  int
	back    symmetry // the member's inverse
	columns []int    // where each column goes
}

// orbits sorts the windows into orbits under all motions.
type orbits struct {
	motions []motion
	count   int
	of      []int32 // by rank
	first   []int32 // by rank: its first way, as an index into ways
	ways    []way   // from 1
}

// A way is a motion that takes the least window of an orbit to some window.
type way struct{ motion, next int32 }

func newOrbits(s torus.Shape, group []symmetry) *orbits {
	r, c := s.WindowRows, s.WindowColumns
	o := &orbits{of: make([]int32, s.Cells()), first: make([]int32, s.Cells()), ways: make([]way, 1, s.Cells()+1)}
	for member, g := range group {
		for turn := range c {
			m := motion{member: member, back: g.inverse(s.Symbols), columns: make([]int, c)}
			for j := range c {
				m.columns[j] = (reflect(j, c, g.mirror) + turn) % c
			}
			o.motions = append(o.motions, m)
		}
	}
	image := make([]byte, r*c)
	everyWindow(s, make([]byte, 0, r*c), func(window []byte) {
		if rank, _ := s.Rank(window); o.first[rank] != 0 {
			return
		}
		for k, m := range o.motions {
			g := &group[m.member]
			for i := range r {
				for j, to := range m.columns {
					image[reflect(i, r, g.flip)*c+to] = g.relabel[window[i*c+j]]
				}
			}
			rank, _ := s.Rank(image)
			o.ways = append(o.ways, way{int32(k), o.first[rank]})
			o.of[rank], o.first[rank] = int32(o.count), int32(len(o.ways)-1)
		}
		o.count++
	})
	return o
}

// reflect counts k from the other end of size places, if asked to.
func reflect(k, size int, asked bool) int {
	if asked {
		return size - 1 - k
	}
	return k
}

func everyWindow(s torus.Shape, start []byte, visit func([]byte)) {
	if len(start) == cap(start) {
		visit(start)
		return
	}
	for x := range byte(s.Symbols) {
		if !slices.Contains(start, x) {
			everyWindow(s, append(start, x), visit)
		}
	}
}
