package symmetric

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/twori/twori/decide/internal/engine"
	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/decide/internal/symmetric/walk"
	"github.com/twori/twori/torus"
)

// A plan is searched in batches that grow from a fifth of a millisecond to a fifth of a second. Each
// has a random stream of its own, so a plan gives the same torus alone as in any race.
const (
	firstBatch = 1 << 12
	lastBatch  = 1 << 22
)

// A runner is one way of searching one plan.
type runner struct {
	*walk.Plan
	feat   string  // what it has done if it wins
	yield  float64 // by how much less a promising runner misses when its effort doubles
	search func(ctx context.Context, rng *rand.Rand, nodes int64, batch int) (walk.Outcome, error)

	batches       int
	nodes         int64
	whole, closed int // as in a walk.Outcome, in all
	exhausted     bool
	fewest        int     // the least that any batch missed
	missing       float64 // what a recent batch missed, on average
}

// handicap is low for a runner that gets far for its effort. Without counting the effort, one that
// was unlucky early could not catch up. If a runner has often got to the end, and still has no torus,
// then something about the group or the pattern probably stands in the way.
func (r *runner) handicap() float64 {
	effort := r.yield * math.Log2(float64(r.nodes))
	return r.missing + effort + math.Log2(1+float64(r.whole)/64) + math.Log2(1+float64(r.closed)/8)
}

// run searches until the runner has had so many nodes in all.
func (r *runner) run(ctx context.Context, seed uint64, nodes int64) (*torus.Grid, error) {
	for r.nodes < nodes && !r.exhausted {
		size := min(max(r.nodes, firstBatch), lastBatch)
		out, err := r.search(ctx, rand.New(rand.NewPCG(seed, uint64(r.batches))), size, r.batches)
		r.record(out)
		if out.Torus != nil || err != nil {
			return out.Torus, err
		}
	}
	return nil, nil
}

func (r *runner) record(out walk.Outcome) {
	if r.batches == 0 {
		r.missing, r.fewest = float64(out.Missing), out.Missing
	}
	r.batches++
	r.nodes += max(out.Nodes, 1)
	r.whole += out.Whole
	r.closed += out.Closed
	r.exhausted = out.Exhausted
	r.missing = (r.missing + float64(out.Missing)) / 2
	r.fewest = min(r.fewest, out.Missing)
}

// A race shares time by elimination. In a heat all runners get a little, the better half
// over twice as much, and so on. Each heat gives twice the time of the one before, and starts again with all.
type race struct {
	runners []*runner
	seed    uint64
	jobs    int

	heats     int
	field     []*runner // those left in this heat
	allowance int64     // the nodes that each of them has had after the next stage
}

func newRace(q *engine.Question, runners []*runner) *race {
	return &race{runners: runners, seed: q.Seed, jobs: q.Crew.Jobs}
}

// over reports whether no runner has anything left to try.
func (r *race) over() bool {
	return !slices.ContainsFunc(r.runners, func(x *runner) bool { return !x.exhausted })
}

func (r *race) nodes() (sum int64) {
	for _, x := range r.runners {
		sum += x.nodes
	}
	return sum
}

// stage runs the field, and cuts it down. It returns the first torus in a fixed order, so the number of
// jobs does not matter.
func (r *race) stage(ctx context.Context) (*torus.Grid, *runner, error) {
	if len(r.field) == 0 {
		r.field, r.allowance = slices.Clone(r.runners), firstBatch<<min(r.heats, 30)
		r.heats++
	}
	job := schedule.Job{Order: schedule.Lexical, Jobs: r.jobs}
	for k := range r.field {
		job.Roots = append(job.Roots, schedule.Task{Probe: true, Root: k})
	}
	job.Do = func(ctx context.Context, t schedule.Task) (schedule.Result, error) {
		g, err := r.field[t.Root].run(ctx, r.seed, r.allowance)
		return schedule.Result{Torus: g}, err
	}
	out, err := schedule.Run(ctx, job)
	if err != nil {
		return nil, nil, err
	}
	if out.Torus != nil {
		return out.Torus, r.field[out.Found.Root], nil
	}
	r.field = slices.DeleteFunc(r.field, func(x *runner) bool { return x.exhausted })
	slices.SortStableFunc(r.field, func(x, y *runner) int { return cmp.Compare(x.handicap(), y.handicap()) })
	if len(r.field) <= 2 {
		r.field = nil
	}
	r.field, r.allowance = r.field[:(len(r.field)+1)/2], 5*r.allowance/2
	return nil, nil, nil
}

// furthest returns the best runner, or nil if none has run.
func (r *race) furthest() *runner {
	started := slices.DeleteFunc(slices.Clone(r.runners), func(x *runner) bool { return x.batches == 0 })
	if len(started) == 0 {
		return nil
	}
	return slices.MinFunc(started, func(x, y *runner) int { return cmp.Or(x.fewest-y.fewest, y.closed-x.closed, y.whole-x.whole) })
}
