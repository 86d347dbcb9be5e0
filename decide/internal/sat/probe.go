package sat

import (
	"context"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/solver"
	"github.com/twori/twori/torus"
)

// Tori are far more common where a row comes again r rows below, as the windows between
// the two are rotations of one another. So probe i asks the solver for a torus in which
// rows 0 and i both do. A probe that fails proves nothing.

const probeBudget = 50_000

func (a attempt) probes() (tasks []schedule.Task) {
	s, _ := cellorder.Narrow(a.Shape)
	canRepeat := s.WindowRows > 1 && s.Rows >= 2*s.WindowRows && a.Restriction.IsZero()
	canFind := !a.Refuted && a.formula.Cells() == s.Cells()
	if !canRepeat || !canFind || !a.Solver.Stops() {
		return nil
	}
	for i := range s.Rows/2 + 1 {
		tasks = append(tasks, schedule.Task{Probe: true, Root: i})
	}
	return tasks
}

// probed is the restriction of probe i.
func probed(shape torus.Shape, i int) torus.Restriction {
	s, transposed := cellorder.Narrow(shape)
	letters := make([]rune, s.Rows)
	for row := range letters {
		letters[row] = '一' + rune(row) // No alphabet has as many letters as there can be rows.
	}
	for _, row := range []int{0, i} {
		above, below := letters[row], letters[(row+s.WindowRows)%s.Rows]
		for k, letter := range letters {
			if letter == below {
				letters[k] = above
			}
		}
	}
	if transposed {
		return torus.Restriction{RepeatColumns: string(letters)}
	}
	return torus.Restriction{Repeat: string(letters)}
}

func (a attempt) probe(ctx context.Context, t schedule.Task) (r schedule.Result, err error) {
	f, err := encode.New(a.Shape, encode.Options{Restriction: probed(a.Shape, t.Root)})
	if err != nil {
		return r, err
	}
	// The time to a model is heavy-tailed, so each round starts from another seed.
	job := solver.Job{Formula: f.Anchored(), Conflicts: probeBudget << min(t.Round, 12), Seed: a.Seed + uint64(t.Round) + 1}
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
