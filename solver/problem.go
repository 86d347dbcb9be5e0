package solver

import (
	"slices"

	gophersat "github.com/crillab/gophersat/solver"
)

// longClause is the most literals in a clause that is left to gophersat's
// parser, which compares each of them with each other.
const longClause = 1000

// newProblem is gophersat's parser without its two quadratic cases. It takes over clauses.
func newProblem(clauses [][]int, vars int) *gophersat.Problem {
	var long [][]int
	clauses = withImpliedUnits(clauses, vars)
	short := clauses[:0]
	for _, clause := range clauses {
		if len(clause) > longClause {
			long = append(long, clause)
		} else {
			short = append(short, clause)
		}
	}
	problem := gophersat.ParseSliceNb(short, vars)
	if problem.Status == gophersat.Unsat {
		return problem
	}
	for _, clause := range long {
		// As all units are known, two literals or more are left of a clause that is open.
		if lits, open := simplify(clause, problem); open {
			problem.Clauses = append(problem.Clauses, gophersat.NewClause(lits))
			problem.Status = gophersat.Indet
		}
	}
	return problem
}

// simplify drops a clause's repeated and false literals. It is not open if it holds already.
func simplify(clause []int, problem *gophersat.Problem) (lits []gophersat.Lit, open bool) {
	slices.Sort(clause)
	clause = slices.Compact(clause)
	for _, l := range clause {
		lit := gophersat.IntToLit(int32(l))
		value := problem.Model[lit.Var()]
		_, tautology := slices.BinarySearch(clause, -l)
		satisfied := value != 0 && (value > 0) == lit.IsPositive()
		if tautology || satisfied {
			return nil, false
		}
		if value == 0 {
			lits = append(lits, lit)
		}
	}
	return lits, true
}
