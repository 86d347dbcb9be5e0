package torus

import (
	"slices"
	"sync"

	"github.com/twori/twori/internal/refuse"
)

// maxTable is the most cells for which an Index keeps a table, at 4 bytes each.
const maxTable = 50_000_000

// An Index maps between the positions and the windows of a verified torus.
type Index struct {
	shape Shape
	grid  *Grid
	table func() []int32 // by rank: the window's cell
}

// NewIndex serves a grid that has passed [Verify] for the shape. The first call of
// Locate builds a table; past 50 million cells, each call scans the grid instead.
func NewIndex(s Shape, g *Grid) *Index {
	return &Index{s, g, sync.OnceValue(func() []int32 {
		table, window := make([]int32, s.Cells()), make([]byte, s.WindowCells())
		for cell := range table {
			g.Window(window, cell/s.Columns, cell%s.Columns, s.WindowColumns)
			rank, _ := s.Rank(window)
			table[rank] = int32(cell)
		}
		return table
	})}
}

// At returns the window at a position. A shorthand permutation comes with the
// symbol that it leaves out.
func (x *Index) At(p Position) ([]byte, error) {
	s := x.shape
	if p.Row < 0 || p.Row >= s.Rows || p.Column < 0 || p.Column >= s.Columns {
		return nil, refuse.Errorf("%v is outside the torus, which has rows 0 to %d and columns 0 to %d", p, s.Rows-1, s.Columns-1)
	}
	window := make([]byte, s.WindowCells())
	x.grid.Window(window, p.Row, p.Column, s.WindowColumns)
	for symbol := range byte(s.Symbols) {
		if s.shorthand() && !slices.Contains(window, symbol) {
			return append(window, symbol), nil
		}
	}
	return window, nil
}

func (s Shape) shorthand() bool { return !s.Words && s.WindowCells() == s.Symbols-1 }

// Locate undoes [Index.At]. A shorthand permutation may lack its last symbol.
func (x *Index) Locate(symbols []byte) (Position, error) {
	s, k := x.shape, x.shape.WindowCells()
	if len(symbols) != k && (!s.shorthand() || len(symbols) != k+1) {
		return Position{}, refuse.Errorf("it has %d symbols, but a window for %s has %d", len(symbols), s.Family(), k)
	}
	if _, ok := s.Rank(symbols); !ok {
		return Position{}, refuse.Errorf("it is not one of the %s", s.Family())
	}
	if s.Cells() > maxTable {
		p, _ := x.grid.Find(symbols[:k], s.WindowColumns)
		return p, nil
	}
	rank, _ := s.Rank(symbols[:k])
	cell := int(x.table()[rank])
	return Position{cell / s.Columns, cell % s.Columns}, nil
}
