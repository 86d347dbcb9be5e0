package torus_test

import (
	"testing"

	"github.com/twori/twori/internal/plain"
	"github.com/twori/twori/internal/testkit"
	"github.com/twori/twori/torus"
)

func TestVerifyRejectsEveryChangedCell(t *testing.T) {
	checked := 0
	for _, s := range plain.SmallShapes(24) {
		for g := range plain.Tori(t.Context(), s) {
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
