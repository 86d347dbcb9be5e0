package plain

import (
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/torus"
)

// Textbook encodes a shape with one variable for each position and member of the
// family, and fixes the first window.
func Textbook(s torus.Shape) *cnf.Formula {
	n, size := s.Symbols, s.Cells()
	f := new(cnf.Formula)
	holds := func(cell int, symbol byte) cnf.Lit { return cnf.Lit(cell*n + int(symbol) + 1) }
	shows := func(position, member int) cnf.Lit { return cnf.Lit(size*n + position*size + member + 1) }
	for cell := range size {
		var symbols []cnf.Lit
		for x := range byte(n) {
			for _, other := range symbols {
				f.Add(-other, -holds(cell, x))
			}
			symbols = append(symbols, holds(cell, x))
		}
		f.Add(symbols...)
	}
	family, positions := members(s, nil), windows(s)
	for p, window := range positions {
		var some []cnf.Lit
		for m, member := range family {
			all := []cnf.Lit{shows(p, m)}
			for k, cell := range window {
				f.Add(-shows(p, m), holds(cell, member[k]))
				all = append(all, -holds(cell, member[k]))
			}
			f.Add(all...)
			some = append(some, shows(p, m))
		}
		f.Add(some...)
	}
	for m := range family {
		places := make([]cnf.Lit, size)
		for p := range places {
			places[p] = shows(p, m)
		}
		exactlyOne(f, places, cnf.Lit(size*n+size*size+m*(size-1)+1))
	}
	for k, cell := range positions[0] {
		f.Add(holds(cell, family[0][k]))
	}
	return f
}

// exactlyOne uses a sequential counter, whose variables start at helper.
func exactlyOne(f *cnf.Formula, lits []cnf.Lit, helper cnf.Lit) {
	f.Add(lits...)
	for k, l := range lits[:len(lits)-1] {
		f.Add(-l, helper)
		f.Add(-helper, -lits[k+1])
		if k > 0 {
			f.Add(-(helper - 1), helper)
		}
		helper++
	}
}

// members lists the family's words that start with a prefix.
func members(s torus.Shape, prefix []byte) (all [][]byte) {
	if len(prefix) == s.WindowCells() {
		return [][]byte{slices.Clone(prefix)}
	}
	for x := range byte(s.Symbols) {
		if s.Words || !slices.Contains(prefix, x) {
			all = append(all, members(s, append(prefix, x))...)
		}
	}
	return all
}
