package solver

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// plainUnits passes over the clauses until nothing changes.
func plainUnits(clauses [][]int) (holds map[int]bool, conflict bool) {
	holds = map[int]bool{}
	for before := -1; before < len(holds); {
		before = len(holds)
		for _, clause := range clauses {
			open := slices.DeleteFunc(slices.Clone(clause), func(l int) bool { return holds[-l] })
			if len(open) == 0 {
				return nil, true
			}
			if slices.Min(open) == slices.Max(open) {
				holds[open[0]] = true
			}
		}
	}
	return holds, false
}

func TestImpliedUnitsAreThoseOfPlainPropagation(t *testing.T) {
	const vars = 7
	rng := rand.New(rand.NewPCG(1, 0))
	for range 3000 {
		clauses := make([][]int, rng.IntN(14))
		for c := range clauses {
			for range 1 + rng.IntN(3) {
				clauses[c] = append(clauses[c], (1+rng.IntN(vars))*(1-2*rng.IntN(2)))
			}
		}
		got, gotConflict := map[int]bool{}, false
		for _, clause := range withImpliedUnits(slices.Clone(clauses), vars) {
			gotConflict = gotConflict || len(clause) == 0
			if len(clause) == 1 {
				got[clause[0]] = true
			}
		}
		want, conflict := plainUnits(clauses)
		if gotConflict != conflict || !conflict && !maps.Equal(got, want) {
			t.Fatalf("%v: got %v, %t; want %v, %t", clauses, got, gotConflict, want, conflict)
		}
	}
}
