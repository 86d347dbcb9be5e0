package torus_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/internal/sweep"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

// isTorus takes one window at a time.
func isTorus(s torus.Shape, g *torus.Grid) bool {
	seen, window := make([]bool, s.Cells()), make([]byte, s.WindowCells())
	for cell := range s.Cells() {
		g.Window(window, cell/s.Columns, cell%s.Columns, s.WindowColumns)
		rank, legal := s.Rank(window)
		if !legal || seen[rank] {
			return false
		}
		seen[rank] = true
	}
	return true
}

func TestSweepsAgreeWithPlainVerifying(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, s := range []torus.Shape{
		testkit.Sides(t, 2, 3), testkit.Sides(t, 2, 181440), testkit.Sides(t, 90720, 4), testkit.Sides(t, 1, 40320),
		{Symbols: 2, Rows: 1, Columns: 1 << 18, WindowRows: 1, WindowColumns: 18, Words: true},
	} {
		g, err := cycles.Ring(t.Context(), s)
		testkit.Must(t, err)
		for _, cell := range []int{-1, 0, s.Cells() - 1, rng.IntN(s.Cells()), rng.IntN(s.Cells()), rng.IntN(s.Cells())} {
			bad := &torus.Grid{Rows: g.Rows, Columns: g.Columns, Cells: bytes.Clone(g.Cells)}
			if cell >= 0 {
				bad.Cells[cell] = (bad.Cells[cell] + 1 + byte(rng.IntN(s.Symbols))) % byte(s.Symbols+1)
			}
			columns, want := bad.Transpose().Cells, isTorus(s, bad)
			for name, err := range map[string]error{
				"Grid": sweep.Grid(s, bad.Cells), "Columns": sweep.Columns(s, bytes.NewReader(columns)), "Verify": torus.Verify(s, bad),
			} {
				if (err == nil) != want || want != (cell < 0) {
					t.Errorf("%v, cell %d changed: %s gives %v", s, cell, name, err)
				}
			}
		}
		if sweep.Columns(s, bytes.NewReader(g.Transpose().Cells[1:])) == nil {
			t.Errorf("%v: a short stream passes", s)
		}
	}
}
