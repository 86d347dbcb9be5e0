package backtrack

import (
	"bytes"
	"slices"
)

// Split extends a cube cell by cell, up to depth cells, until it has about the wanted
// number of parts. They are in increasing order. A cube that no symbol extends stays
// as it is, so each legal extension of the cube starts with a part or leads to one.
func (sp *Space) Split(cube []byte, wanted, depth int) [][]byte {
	w := sp.walker()
	defer sp.release(w)
	var parts [][]byte
	open := [][]byte{cube}
	// A long forced chain is not worth following.
	for budget := 16 * wanted; len(open) > 0 && len(open)+len(parts) < wanted && budget > 0; budget-- {
		next, before := open[0], len(open)
		w.reset()
		if len(next) < depth && w.follow(next) {
			for x := range members(w.candidates()) {
				if w.push(x) {
					open = append(open, w.path(w.depth))
					w.pop()
				}
			}
		}
		if len(open) == before {
			parts = append(parts, next)
		}
		open = open[1:]
	}
	return slices.SortedFunc(slices.Values(append(parts, open...)), bytes.Compare)
}
