package sat

import (
	"context"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/solver"
)

// Tori are far more common where a row comes again r rows below, as the windows between
// the two are rotations of one another. So probe i asks the solver for a torus in which
// rows 0 and i both do. A probe that fails proves nothing.

const probeBudget = 50_000

func (a attempt) probes() (tasks []schedule.Task) {
	s, _ := cellorder.Narrow(a.Shape)
	if !a.Solver.Stops() || s.WindowRows == 1 || s.Rows < 2*s.WindowRows || a.formula.Cells() < s.Cells() {
		return nil
	}
	for i := range s.Rows/2 + 1 {
		tasks = append(tasks, schedule.Task{Probe: true, Root: i})
	}
	return tasks
}

func (a attempt) probe(ctx context.Context, t schedule.Task) (r schedule.Result, err error) {
	s, transposed := cellorder.Narrow(a.Shape)
	holds := func(i, j int, symbol byte) cnf.Lit {
		if transposed {
			return encode.Cell(a.Shape, j*s.Rows+i%s.Rows, symbol)
		}
		return encode.Cell(s, i%s.Rows*s.Columns+j, symbol)
	}
	repeats := new(cnf.Formula)
	for _, i := range slices.Compact([]int{0, t.Root}) {
		for k := range s.Columns * s.Symbols {
			above, below := holds(i, k/s.Symbols, byte(k%s.Symbols)), holds(i+s.WindowRows, k/s.Symbols, byte(k%s.Symbols))
			repeats.Add(-above, below)
			repeats.Add(above, -below)
		}
	}
	// The time to a model is heavy-tailed, so each round starts from another seed.
	job := solver.Job{Formula: cnf.Join(a.formula.Anchored(), repeats), Conflicts: probeBudget << min(t.Round, 12), Seed: a.Seed + uint64(t.Round) + 1}
	switch sol, err := a.Solver.Solve(ctx, job); {
	case err != nil || sol.Status == cnf.Unsatisfiable:
		return r, err
	case sol.Status == cnf.Satisfiable:
		r.Torus, err = a.decode(sol)
		return r, err
	}
	t.Round++
	return schedule.Result{Next: []schedule.Task{t}}, nil
}
