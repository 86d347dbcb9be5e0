package proofs

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// maxCovered is the most cells of a shape whose cubes can be checked.
const maxCovered = 1 << 20

// CheckCoverage returns nil only if every torus of the shape has a symmetric image
// that starts with one of the cubes. The symmetry is translation, which fixes the
// first window. With byStrips it is also relabelling and both mirrors, which fix the
// first strip to one of its class.
//
// With the search that made the cubes it shares only the order of the cells, which says
// what a cube means and is part of the trusted code.
func CheckCoverage(ctx context.Context, s torus.Shape, cubes [][]byte, byStrips bool) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Cells() > maxCovered {
		return refuse.Limitf("a %v is past the limit of %d cells for cubes", s, maxCovered)
	}
	c := newCoverage(s, cubes)
	if !byStrips {
		return c.covers(cellorder.Anchor(c.Shape))
	}
	images := map[string]bool{}
	for _, cube := range c.cubes {
		if size := cellorder.StripCells(c.Shape); len(cube) >= size && !images[relabelled(cube[:size])] {
			if err := c.covers(cube[:size]); err != nil {
				return err
			}
			c.addImages(images, cube[:size])
		}
	}
	return c.everyStrip(ctx, nil, 0, images)
}

type coverage struct {
	torus.Shape           // turned so that its strips are the smaller ones
	cubes       [][]byte  // sorted
	places      []int     // by cell: when it is filled
	windows     [][]int   // as places, in the order in which they are complete
	touching    [][]int32 // by place: the windows that hold it
}

func newCoverage(s torus.Shape, cubes [][]byte) *coverage {
	s, _ = cellorder.Narrow(s)
	c := &coverage{Shape: s, cubes: slices.SortedFunc(slices.Values(cubes), bytes.Compare), places: cellorder.Places(s), touching: make([][]int32, s.Cells())}
	for corner := range s.Cells() {
		window := cellorder.Window(nil, s, corner)
		for k, cell := range window {
			window[k] = c.places[cell]
		}
		c.windows = append(c.windows, window)
	}
	slices.SortStableFunc(c.windows, func(v, w []int) int { return slices.Max(v) - slices.Max(w) })
	for k, window := range c.windows {
		for _, place := range window {
			c.touching[place] = append(c.touching[place], int32(k))
		}
	}
	return c
}

// clashes reports whether no torus can start so, on account of the last symbol: it is
// twice in a window of distinct symbols, or it completes a window that came before.
func (c *coverage) clashes(start []byte) bool {
	last := len(start) - 1
	for _, k := range c.touching[last] {
		window := c.windows[k]
		if !c.Words && slices.ContainsFunc(window, func(place int) bool { return place < last && start[place] == start[last] }) {
			return true
		}
		same := func(earlier []int) bool {
			return slices.EqualFunc(window, earlier, func(p, q int) bool { return start[p] == start[q] })
		}
		if slices.Max(window) == last && slices.ContainsFunc(c.windows[:k], same) {
			return true
		}
	}
	return false
}

// covers confirms that a start is a cube, or else that each way to go on is covered.
// It goes on only towards some cube, so it never does the search's work for it.
func (c *coverage) covers(start []byte) error {
	k, isCube := slices.BinarySearchFunc(c.cubes, start, bytes.Compare)
	if isCube {
		return nil
	}
	if k == len(c.cubes) || !bytes.HasPrefix(c.cubes[k], start) || len(start) == c.Cells() {
		return missing(start)
	}
	for x := range byte(c.Symbols) {
		if longer := append(slices.Clip(start), x); !c.clashes(longer) {
			if err := c.covers(longer); err != nil {
				return err
			}
		}
	}
	return nil
}

func missing(start []byte) error {
	return fmt.Errorf("a cube is missing: none covers the tori that start with %s", torus.Alphabet(nil).Format(start))
}

// addImages records a strip under each vertical shift and both mirrors.
func (c *coverage) addImages(images map[string]bool, strip []byte) {
	height, width := c.Rows, len(strip)/c.Rows
	image := make([]byte, len(strip))
	for shift := range height {
		for _, mirror := range [][2]bool{{false, false}, {false, true}, {true, false}, {true, true}} {
			for cell := range strip {
				i, j := cell/width, cell%width
				row, column := (i+shift)%height, j
				if mirror[0] {
					row = height - 1 - row
				}
				if mirror[1] {
					column = width - 1 - column
				}
				image[c.places[i*c.Columns+j]] = strip[c.places[row*c.Columns+column]]
			}
			images[relabelled(image)] = true
		}
	}
}

// relabelled renames the symbols 0, 1, 2, … in order of appearance.
func relabelled(strip []byte) string {
	var seen, renamed []byte
	for _, x := range strip {
		if !slices.Contains(seen, x) {
			seen = append(seen, x)
		}
		renamed = append(renamed, byte(slices.Index(seen, x)))
	}
	return string(renamed)
}

// everyStrip confirms that each legal relabelled strip with this start is an image.
func (c *coverage) everyStrip(ctx context.Context, start []byte, symbols int, images map[string]bool) error {
	if len(start) == cellorder.StripCells(c.Shape) {
		if !images[string(start)] {
			return missing(start)
		}
		return nil
	}
	for x := range min(symbols+1, c.Symbols) {
		if longer := slices.Concat(start, []byte{byte(x)}); !c.clashes(longer) {
			if err := c.everyStrip(ctx, longer, max(symbols, x+1), images); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}
