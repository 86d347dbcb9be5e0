package search

import (
	"bytes"
	"context"
	"slices"

	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/torus"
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
		if w.reset(); len(next) < depth && w.follow(next) {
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

// ForCubes returns the space whose roots are a shape's cubes for a solver. They run
// across its narrow direction. Where no strip is legal they start from the first
// window, so that there is always something for the solver to refute.
// No root is longer than depth, which must be at least a strip.
func ForCubes(ctx context.Context, s torus.Shape, depth int) (*Space, error) {
	narrow, _ := cellorder.Narrow(s)
	sp, err := New(narrow)
	if err == nil {
		sp.depth = depth
		err = sp.UseStrips(ctx, Fertile)
	}
	if err == nil && len(sp.Roots()) == 0 {
		sp.strips = nil
	}
	return sp, err
}
