package proofs_test

import (
	"slices"
	"testing"

	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

func TestCountingRulesOutTheKnownRows(t *testing.T) {
	for n, want := range map[int][]int{5: {1, 3}, 7: {1, 3, 5, 630, 1008, 1260, 2520, 5040}} {
		shapes, err := torus.Shapes(torus.Shape{Symbols: n})
		testkit.Must(t, err)
		var got []int
		for _, s := range shapes {
			if _, impossible := proofs.Counting(s); impossible {
				got = append(got, s.Rows)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("n = %d: ruled out the rows %v, want %v", n, got, want)
		}
	}
}

func TestCountingRulesOutNoShapeThatHasATorus(t *testing.T) {
	for _, s := range oracle.SmallShapes(16) {
		if argument, impossible := proofs.Counting(s); impossible {
			for g := range oracle.Tori(t.Context(), s) {
				t.Fatalf("%v: %s And yet:\n%v", s, argument, g)
			}
		}
	}
}

func TestCountingRulesOutWordsAsHighAsTheirTorusButNoInvalidShape(t *testing.T) {
	s := torus.Shape{Symbols: 2, Rows: 2, Columns: 8, WindowRows: 2, WindowColumns: 2, Words: true}
	if _, impossible := proofs.Counting(s); !impossible {
		t.Errorf("a %v is not ruled out", s)
	}
	s.Columns++
	if argument, impossible := proofs.Counting(s); impossible {
		t.Errorf("a %v is no valid shape, but got: %s", s, argument)
	}
}
