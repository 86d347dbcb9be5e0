package torus_test

import (
	"bytes"
	"testing"

	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestVerifyRejectsEveryChangedCell(t *testing.T) {
	checked := 0
	for _, s := range oracle.ReleasedShapes(24) {
		for g := range oracle.Tori(t.Context(), s) {
			testkit.Must(t, torus.Verify(s, g))
			testkit.Must(t, torus.Verify(s.Transpose(), g.Transpose()))
			for cell, old := range g.Cells {
				for x := range byte(s.Symbols + 1) {
					if g.Cells[cell] = x; x != old && torus.Verify(s, g) == nil {
						t.Fatalf("%v: accepted\n%v", s, g)
					}
				}
				g.Cells[cell] = old
			}
			checked++
			break
		}
	}
	if checked < 50 {
		t.Errorf("only %d shapes had a torus", checked)
	}
}

func TestVerifyNamesTheDefect(t *testing.T) {
	for cause, cells := range map[string][]byte{
		"window 01 is at row 0, column 0 and again at row 0, column 2":  {0, 1, 0, 1, 2, 1},
		"window 11 at row 0, column 1 is illegal: it repeats a symbol":  {0, 1, 1, 0, 2, 1},
		"window 15 at row 0, column 1 is illegal: it holds 5, which is": {0, 1, 5, 0, 2, 1},
		"with 5 cells": {0, 1, 2, 0, 2},
	} {
		testkit.WantError(t, torus.Verify(shape(3, 1, 6, 1, 2), &torus.Grid{Rows: 1, Columns: 6, Cells: cells}), cause)
	}
}

func TestInferFindsEveryFamilyAndWindow(t *testing.T) {
	for _, s := range oracle.ReleasedShapes(24) {
		for g := range oracle.Tori(t.Context(), s) {
			got, err := torus.Infer(g, torus.Shape{})
			if err != nil || got.Symbols != s.Symbols || torus.Verify(got, g) != nil {
				t.Errorf("%v: inferred %v, %v", s, got, err)
			}
			if got, err := torus.Infer(g, s); got != s || err != nil {
				t.Errorf("%v: given, but got %v, %v", s, got, err)
			}
			break
		}
	}
}

func TestVerifyColumnsAgreesWithVerify(t *testing.T) {
	for _, s := range oracle.ReleasedShapes(24) {
		for g := range oracle.Tori(t.Context(), s) {
			for cell, old := range g.Cells {
				for x := range byte(s.Symbols + 1) {
					g.Cells[cell] = x
					if err := torus.VerifyColumns(s, bytes.NewReader(g.Transpose().Cells)); (err == nil) != (x == old) {
						t.Fatalf("%v: %v for\n%v", s, err, g)
					}
				}
				g.Cells[cell] = old
			}
			testkit.WantError(t, torus.VerifyColumns(s, bytes.NewReader(g.Transpose().Cells[:s.Cells()-1])), "EOF")
			break
		}
	}
}

func TestIndexIsItsOwnInverse(t *testing.T) {
	for _, s := range oracle.SmallShapes(24) {
		for g := range oracle.Tori(t.Context(), s) {
			index := torus.NewIndex(s, g)
			for cell := range g.Cells {
				want := torus.Position{Row: cell / s.Columns, Column: cell % s.Columns}
				symbols, err := index.At(want)
				testkit.Must(t, err)
				for _, query := range [][]byte{symbols, symbols[:s.WindowCells()]} {
					if got, err := index.Locate(query); got != want || err != nil {
						t.Fatalf("%v: %v is at %v, want %v (%v)", s, query, got, want, err)
					}
				}
			}
			break
		}
	}
}

// Each of these grids has windows that are legal and different, as far as the shape would read it.
func TestVerifyRejectsWhatDoesNotFitTheShape(t *testing.T) {
	cells := []byte{0, 1, 0, 2, 1, 2}
	ring := shape(3, 1, 6, 1, 2)
	testkit.Must(t, torus.Verify(ring, &torus.Grid{Rows: 1, Columns: 6, Cells: cells}))
	testkit.WantError(t, torus.Verify(ring, &torus.Grid{Rows: 2, Columns: 6, Cells: cells}), "the grid is 2×6")
	testkit.WantError(t, torus.Verify(ring, &torus.Grid{Rows: 1, Columns: 5, Cells: cells}), "the grid is 1×5")
	testkit.WantError(t, torus.Verify(shape(3, 1, 3, 1, 2), &torus.Grid{Rows: 1, Columns: 3, Cells: cells[3:]}), "need 6")
}

// The bits of 81 windows take two words.
func TestVerifyTellsApartRanksInDifferentWords(t *testing.T) {
	s := words(shape(9, 1, 81, 1, 2))
	g := &torus.Grid{Rows: 1, Columns: 81}
	for a := range byte(9) {
		g.Cells = append(g.Cells, a)
		for b := a + 1; b < 9; b++ {
			g.Cells = append(g.Cells, a, b)
		}
	}
	testkit.Must(t, torus.Verify(s, g))
	g.Cells[80] = 7
	testkit.WantError(t, torus.Verify(s, g), "again")
}
