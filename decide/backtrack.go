package decide

import (
	"context"
	"fmt"

	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/search"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// nodeBudget doubles each round, up to a few seconds: that much is lost when a
// run is killed.
func nodeBudget(round int) int64 { return 1 << min(14+round, 28) }

const restsOnSearch = "This rests on the search being right, and is no checked proof."

// A backtracker is the search space for a question, which several stages share.
type backtracker struct {
	*search.Space
	transposed bool
	least      bool
}

func (q *question) backtracker(ctx context.Context) (*backtracker, error) {
	if q.space != nil {
		return q.space, nil
	}
	s, transposed := cellorder.Narrow(q.shape)
	ordering := search.Fertile
	if q.Least {
		s, transposed, ordering = q.shape, false, search.Lexical
	}
	space, err := search.New(s)
	if err == nil && !q.Count { // Strip classes would count tori up to more than translation.
		err = space.UseStrips(ctx, ordering)
	}
	if err == nil {
		q.space = &backtracker{space, transposed, q.Least}
	}
	return q.space, err
}

// orient turns a torus of the space, if there is one, into one of the question's shape.
func (b *backtracker) orient(g *torus.Grid) *torus.Grid {
	if b.transposed && g != nil {
		return g.Transpose()
	}
	return g
}

func (b *backtracker) found(g *torus.Grid) Answer {
	a := Answer{Status: Exists, Engine: Backtrack, Torus: g, Reason: "Backtracking found it."}
	if b.least {
		a.Reason = "Backtracking found it as the least in the paper's order."
	}
	return a
}

func (b *backtracker) exhausted(nodes int64) Answer {
	return Answer{Status: Impossible, Evidence: proofs.ExhaustiveSearch, Engine: Backtrack, nodes: nodes,
		Reason: fmt.Sprintf("Backtracking from %s met no torus in %d nodes. %s", b.describeRoots(), nodes, restsOnSearch)}
}

func (b *backtracker) describeRoots() string {
	if b.ByStrips() {
		return fmt.Sprintf("each of the %d classes of first strips", len(b.Roots()))
	}
	return "a fixed first window"
}

func (q *question) backtrack(ctx context.Context) (Answer, error) {
	b, err := q.backtracker(ctx)
	if err != nil {
		return Answer{Engine: Backtrack}, err
	}
	job := schedule.Job{Roots: rootTasks(b.Space), Order: schedule.Interleaved, All: q.Count}
	if q.enumerates() {
		job.Order = schedule.Lexical
	}
	job.Do = func(ctx context.Context, t schedule.Task) (schedule.Result, error) {
		out, err := b.Explore(ctx, t.Root, search.Branch{Cube: t.Cube, From: t.From}, nodeBudget(t.Round), q.Count)
		r := schedule.Result{Torus: b.orient(out.Torus), Count: out.Count, Nodes: out.Nodes}
		for _, rest := range out.Rest {
			r.Next = append(r.Next, schedule.Task{Root: t.Root, Round: t.Round + 1, Cube: rest.Cube, From: rest.From})
		}
		return r, err
	}
	out, err := q.conquer(ctx, campaign{Job: job, engine: Backtrack, journal: q.searchJournal(), depth: q.shape.Cells()})
	switch {
	case err != nil || !q.settles(out):
		return Answer{Engine: Backtrack, Reason: q.describeOpen(out)}, err
	case out.Torus == nil:
		a := b.exhausted(out.Nodes)
		a.Reason, a.hearsay = sentences(a.Reason, onRecord(out)), out.OnRecord > 0
		return a, nil
	}
	a := b.found(out.Torus)
	if q.enumerates() {
		a.Reason = sentences(a.Reason, onRecord(out))
	}
	if q.Count {
		a.Count = out.Count
	}
	return a, nil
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

func rootTasks(space *search.Space) []schedule.Task {
	var tasks []schedule.Task
	for root, cube := range space.Roots() {
		tasks = append(tasks, schedule.Task{Root: root, Cube: cube})
	}
	return tasks
}
