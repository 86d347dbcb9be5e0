package cover

import (
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/group"
	"github.com/twori/twori/torus"
)

// A motion is a member of the group followed by a rotation of a piece's columns.
type motion struct {
	member  int
	back    group.Symmetry // the member's inverse
	columns []int          // where each column goes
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

func newOrbits(s torus.Shape, members []group.Symmetry) *orbits {
	f, space := family.Of(s), group.SpaceOf(s)
	r, c := s.WindowRows, s.WindowColumns
	o := &orbits{of: make([]int32, s.Cells()), first: make([]int32, s.Cells()), ways: make([]way, 1, s.Cells()+1)}
	for member, g := range members {
		for turn := range c {
			m := motion{member: member, back: space.Inverse(&g), columns: make([]int, c)}
			for j := range c {
				m.columns[j] = (g.Column(j, c) + turn) % c
			}
			o.motions = append(o.motions, m)
		}
	}
	image := make([]byte, r*c)
	for window := range family.Windows(f) {
		if rank, _ := f.Rank(window); o.first[rank] != 0 {
			continue
		}
		for k, m := range o.motions {
			g := &members[m.member]
			for i := range r {
				for j, to := range m.columns {
					image[g.Row(i, r)*c+to] = g.Relabel[window[i*c+j]]
				}
			}
			rank, _ := f.Rank(image)
			o.ways = append(o.ways, way{int32(k), o.first[rank]})
			o.of[rank], o.first[rank] = int32(o.count), int32(len(o.ways)-1)
		}
		o.count++
	}
	return o
}
