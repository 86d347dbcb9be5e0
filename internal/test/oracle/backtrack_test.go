package oracle

import (
	"testing"

	"github.com/twori/twori/torus"
)

// The counts come from a separate program.
func TestToriMatchTheReferenceCounts(t *testing.T) {
	for _, c := range []struct {
		shape torus.Shape
		want  int
		slow  bool
	}{
		{Multiset(1, 12, 1, 3, 2, 1, 1), 8, false},
		{Multiset(1, 12, 1, 3, 1, 2, 1), 8, false},
		{Multiset(2, 6, 1, 3, 2, 1, 1), 12, false},
		{Multiset(3, 20, 2, 2, 2, 1, 1, 1), 0, false},
		{Multiset(2, 15, 2, 2, 2, 2, 1), 0, false},
		{Multiset(3, 10, 2, 2, 2, 2, 1), 0, false},
		{Multiset(5, 6, 2, 2, 2, 2, 1), 0, false},
		{Multiset(3, 7, 2, 3, 5, 2), 0, false},
		{Multiset(7, 3, 2, 3, 5, 2), 18, false},
		{Orders(1, 6, 1, 3, 3), 0, false},
		{Orders(1, 6, 1, 3, 4), 4, false},
		{Orders(2, 12, 2, 2, 5), 71616, true},
		{Orders(3, 8, 2, 2, 5), 0, true},
		{Multiset(4, 15, 2, 2, 2, 1, 1, 1), 7672, true},
		{Multiset(5, 12, 2, 2, 2, 1, 1, 1), 0, true},
	} {
		if c.slow && testing.Short() {
			continue
		}
		got := 0
		for range Tori(t.Context(), c.shape) {
			got++
		}
		if got != c.want {
			t.Errorf("%v: %d tori, want %d", c.shape, got, c.want)
		}
	}
}

func TestSmallShapesAreValid(t *testing.T) {
	for _, s := range SmallShapes(30) {
		if err := s.Validate(); err != nil {
			t.Error(err)
		}
	}
}
