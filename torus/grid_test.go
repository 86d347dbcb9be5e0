package torus_test

import (
	"slices"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestNewGridHasItsSidesOrIsRefused(t *testing.T) {
	for _, sides := range [][2]int{{0, 1}, {1, 0}, {torus.MaxCells/2 + 1, 2}} {
		_, err := torus.NewGrid(sides[0], sides[1])
		testkit.WantError(t, err, "outside the limit")
	}
	for want, sides := range map[string][2]int{"0\n": {1, 1}, "000\n000\n": {2, 3}} {
		g, err := torus.NewGrid(sides[0], sides[1])
		testkit.Must(t, err)
		if g.String() != want {
			t.Errorf("%v: got %q", sides, g)
		}
	}
}

func TestWindowsWrapAndAreFoundWhereTheyStand(t *testing.T) {
	g := &torus.Grid{Rows: 2, Columns: 3, Cells: []byte{0, 1, 2, 0, 4, 5}}
	for at, want := range map[torus.Position][]byte{{0, 1}: {1, 2, 4, 5}, {1, 0}: {0, 4, 0, 1}, {1, 2}: {5, 0, 2, 0}} {
		got := make([]byte, 4)
		g.Window(got, at.Row, at.Column, 2)
		if found, ok := g.Find(want, 2); !slices.Equal(got, want) || found != at || !ok {
			t.Errorf("at %v: got %v, want %v, which was found at %v", at, got, want, found)
		}
	}
	if at, ok := g.Find([]byte{0, 2}, 2); ok {
		t.Errorf("found an absent window at %v", at)
	}
	if got := g.Transpose().String(); got != "00\n14\n25\n" {
		t.Errorf("the transpose is %q", got)
	}
}
