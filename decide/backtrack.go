package decide

import (
	"context"
	"fmt"

	"github.com/twori/twori/internal/conquer"
	"github.com/twori/twori/internal/fill"
	"github.com/twori/twori/internal/search"
	"github.com/twori/twori/proofs"
)

// nodeBudget doubles each round, up to a few seconds: that much is lost when a
// run is killed.
func nodeBudget(round int) int64 { return 1 << min(14+round, 28) }

func (q *question) backtrack(ctx context.Context) (Answer, error) {
	s, transposed := fill.Narrow(q.shape)
	job, ordering := conquer.Job{Order: conquer.Interleaved, All: q.Count}, search.Fertile
	if q.enumerates() {
		job.Order, ordering = conquer.Lexical, search.Lexical
	}
	if q.Least {
		s, transposed = q.shape, false
	}
	space, err := search.New(s)
	if err == nil && !q.Count { // Strip classes would count tori up to more than translation.
		err = space.UseStrips(ctx, ordering)
	}
	if err != nil {
		return Answer{Engine: Backtrack}, err
	}
	job.Roots = rootTasks(space)
	job.Do = func(ctx context.Context, t conquer.Task) (conquer.Result, error) {
		out, err := space.Explore(ctx, t.Root, search.Branch{Cube: t.Cube, From: t.From}, nodeBudget(t.Round), q.Count)
		r := conquer.Result{Torus: out.Torus, Count: out.Count, Nodes: out.Nodes}
		if transposed && r.Torus != nil {
			r.Torus = r.Torus.Transpose()
		}
		for _, b := range out.Rest {
			r.Next = append(r.Next, conquer.Task{Root: t.Root, Round: t.Round + 1, Cube: b.Cube, From: b.From})
		}
		return r, err
	}
	out, err := q.conquer(ctx, campaign{Job: job, engine: Backtrack, journal: q.searchJournal(), depth: s.Cells()})
	a := Answer{Engine: Backtrack, Count: out.Count, nodes: out.Nodes}
	switch {
	case err != nil || !q.settles(out):
		a.Reason = q.describeOpen(out)
	case out.Torus != nil:
		a.Status, a.Torus, a.Reason = Exists, out.Torus, "Backtracking found it."
		if q.Least {
			a.Reason = "Backtracking found it as the least in the paper's order."
		}
	default:
		a.Status, a.Evidence = Impossible, proofs.ExhaustiveSearch
		a.Reason = fmt.Sprintf("Backtracking from %s met no torus in %d nodes. "+
			"This rests on the search being right; --proof gives a proof that can be checked.", describeRoots(space), out.Nodes)
	}
	if !q.Count {
		a.Count = 0
	}
	return a, err
}

// searchJournal keeps apart the searches whose finished cubes mean different things.
func (q *question) searchJournal() string {
	switch {
	case q.Count && q.Least:
		return "count-least"
	case q.Count:
		return "count"
	case q.Least:
		return "least"
	default:
		return "backtrack"
	}
}

func rootTasks(space *search.Space) []conquer.Task {
	var tasks []conquer.Task
	for root, cube := range space.Roots() {
		tasks = append(tasks, conquer.Task{Root: root, Cube: cube})
	}
	return tasks
}

func describeRoots(space *search.Space) string {
	if space.ByStrips() {
		return fmt.Sprintf("each of the %d classes of first strips", len(space.Roots()))
	}
	return "a fixed first window"
}
