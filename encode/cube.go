package encode

import (
	"fmt"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/torus"
)

// Cube returns the literals that put the given symbols into the first cells.
// Cells are taken in the paper's order, across the shape's narrow direction:
// the first window by columns, the rest of its strip by rows, then whole columns.
// There must be no more symbols than [Formula.Cells].
func (f *Formula) Cube(symbols []byte) []cnf.Lit {
	lits := make([]cnf.Lit, len(symbols))
	for k, symbol := range symbols {
		lits[k] = Cell(f.shape, f.cells[k], symbol)
	}
	return lits
}

// Cells returns the number of cells that are encoded.
func (f *Formula) Cells() int { return len(f.cells) }

// Anchored returns the formula with its first window fixed to the least of the
// family. That loses no torus, since a translation moves any window there.
func (f *Formula) Anchored() cnf.Source { return cnf.Assume(f, f.Cube(cellorder.Anchor(f.shape))) }

// Comments describes the formula for the head of a DIMACS file, in ASCII. It
// names the symmetry that is broken if the formula is [Formula.Anchored].
func (f *Formula) Comments(anchored bool) []string {
	s := f.shape
	lines := []string{
		fmt.Sprintf("twori encoding %d: a %dx%d torus with %dx%d windows for %s",
			Version, s.Rows, s.Columns, s.WindowRows, s.WindowColumns, s.Family()),
		fmt.Sprintf("cell (i, j) holds s: variable (i*%d + j)*%d + s + 1, with i, j and s from 0", s.Columns, s.Symbols),
		fmt.Sprintf("helper variables follow from %d: one for each pair of cells, true if they are equal", s.Cells()*s.Symbols+1),
	}
	if len(f.cells) < s.Cells() {
		lines = append(lines, fmt.Sprintf("only a band of %d cells is encoded: a model need not be a torus", len(f.cells)))
	}
	if !anchored {
		return append(lines, "no symmetry is broken by these clauses")
	}
	anchor, cells := cellorder.Anchor(s), make([]byte, s.Cells())
	for k, symbol := range anchor {
		cells[f.cells[k]] = symbol
	}
	window := make([]byte, s.WindowCells())
	(&torus.Grid{Rows: s.Rows, Columns: s.Columns, Cells: cells}).Window(window, 0, 0, s.WindowColumns)
	return append(lines, fmt.Sprintf("symmetry broken: translation; the first %d clauses fix the window at (0, 0) to %s, read by rows",
		len(anchor), torus.Alphabet(nil).Format(window)))
}
