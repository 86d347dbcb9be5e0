package solver

import (
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/renumber"
)

// withImpliedUnits appends a unit clause for each literal that unit propagation
// implies, and the empty clause if it finds a conflict. It takes linear time,
// where gophersat's parser passes over the whole formula for each such literal.
//
// A proof needs no step for these, as its checker propagates units too.
func withImpliedUnits(clauses [][]int, vars int) [][]int {
	index := indexClauses(clauses, vars)
	holds := make([]bool, 2*vars)
	notFalse := func(l int) bool { return !holds[slot(-l)] }

	// The queue lists the clauses in which at most one literal is not false.
	var queue []int32
	for c, open := range index.open {
		if open <= 1 {
			queue = append(queue, int32(c))
		}
	}
	for next := 0; next < len(queue); next++ {
		clause := clauses[queue[next]]
		k := slices.IndexFunc(clause, notFalse)
		if k < 0 {
			return append(clauses, nil)
		}
		l := clause[k]
		if holds[slot(l)] {
			continue
		}
		holds[slot(l)] = true
		if len(clause) > 1 {
			clauses = append(clauses, []int{l})
		}
		for u := index.latest[slot(-l)]; u != 0; u = index.uses[u].earlier {
			c := index.uses[u].clause
			index.open[c]--
			if index.open[c] <= 1 {
				queue = append(queue, c)
			}
		}
	}
	return clauses
}

func slot(l int) int { return renumber.Slot(cnf.Lit(l)) }

// A clauseIndex chains the clauses in which each literal stands.
type clauseIndex struct {
	latest []int32 // for each literal, its last use, or 0
	uses   []use
	open   []int32 // for each clause, its different literals that are not false
}

type use struct{ clause, earlier int32 }

func indexClauses(clauses [][]int, vars int) clauseIndex {
	literals := 0
	for _, clause := range clauses {
		literals += len(clause)
	}
	index := clauseIndex{latest: make([]int32, 2*vars), uses: make([]use, 1, 1+literals), open: make([]int32, len(clauses))}
	for c, clause := range clauses {
		for _, l := range clause {
			earlier := index.latest[slot(l)]
			if earlier != 0 && index.uses[earlier].clause == int32(c) {
				continue // The clause repeats the literal.
			}
			index.latest[slot(l)] = int32(len(index.uses))
			index.uses = append(index.uses, use{int32(c), earlier})
			index.open[c]++
		}
	}
	return index
}
