package torus_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/internal/sweep"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

// firstFault takes the windows in some order, one at a time.
func firstFault(s torus.Shape, g *torus.Grid, at func(k int) torus.Position) (k int, legal bool) {
	seen, window := make([]bool, s.Cells()), make([]byte, s.WindowCells())
	for k := range s.Cells() {
		g.Window(window, at(k).Row, at(k).Column, s.WindowColumns)
		rank, legal := s.Rank(window)
		if !legal || seen[rank] {
			return k, legal
		}
		seen[rank] = true
	}
	return s.Cells(), true
}

func TestSweepsStopAtTheFirstFault(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, s := range []torus.Shape{
		testkit.Sides(t, 2, 3), testkit.Sides(t, 2, 181440), testkit.Sides(t, 90720, 4), testkit.Sides(t, 1, 40320),
		{Symbols: 2, Rows: 1, Columns: 1 << 18, WindowRows: 1, WindowColumns: 18, Words: true},
	} {
		g, err := cycles.Ring(t.Context(), s)
		testkit.Must(t, err)
		byRows := func(k int) torus.Position { return torus.Position{Row: k / s.Columns, Column: k % s.Columns} }
		byColumns := func(k int) torus.Position { return torus.Position{Row: k % s.Rows, Column: k / s.Rows} }
		for _, cell := range []int{-1, 0, s.Cells() - 1, rng.IntN(s.Cells()), rng.IntN(s.Cells()), rng.IntN(s.Cells())} {
			bad := &torus.Grid{Rows: g.Rows, Columns: g.Columns, Cells: bytes.Clone(g.Cells)}
			if cell >= 0 {
				bad.Cells[cell] = (bad.Cells[cell] + 1 + byte(rng.IntN(s.Symbols))) % byte(s.Symbols+1)
			}
			want, _ := firstFault(s, bad, byRows)
			if got := sweep.Passing(s.Cells(), sweep.Rows(s, bad.Cells)); got != want {
				t.Errorf("%v, cell %d changed: %d windows pass, want %d", s, cell, got, want)
			}
			if err := torus.Verify(s, bad); (err == nil) != (cell < 0) {
				t.Errorf("%v, cell %d changed: %v", s, cell, err)
			}
			if s.Rows > 1<<16 {
				continue
			}
			err := torus.VerifyColumns(s, bytes.NewReader(bad.Transpose().Cells))
			if cell < 0 {
				testkit.Must(t, err)
				continue
			}
			first, legal := firstFault(s, bad, byColumns)
			testkit.WantError(t, err, byColumns(first).String()+" ")
			if _, illegal := errors.AsType[*torus.Defect](err); illegal == legal {
				t.Errorf("%v, cell %d changed: %v", s, cell, err)
			}
		}
	}
}
