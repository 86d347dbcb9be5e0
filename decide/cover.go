package decide

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/decide/internal/symmetric/cover"
)

// The search is cut into batches of nodes, each with a random stream of its own. The
// first batch that finds a torus wins, so the number of jobs does not matter.
const (
	coverBatch   = 1_000_000
	coverStreams = 256
)

// cover searches until it finds a torus.
func (q *question) cover(ctx context.Context) (Answer, error) {
	return q.coverWithin(ctx, math.MaxInt64)
}

// coverAWhile gives up after a few milliseconds for n = 5, a minute or two for n = 7,
// and in effect never for larger shapes, where backtracking has no hope.
func (q *question) coverAWhile(ctx context.Context) (Answer, error) {
	if q.needsBacktracking() {
		return Answer{}, nil
	}
	cells := min(int64(q.shape.Cells()), 1<<20)
	return q.coverWithin(ctx, cells*cells*cells/32)
}

func (q *question) coverWithin(ctx context.Context, nodes int64) (Answer, error) {
	if len(cover.Ways(q.shape)) == 0 {
		return Answer{Reason: "Cover and join does not apply. It takes permutations and k-permutations, up to 400,000 cells, " +
			"if counting allows them and c divides C or r divides R."}, nil
	}
	job := schedule.Job{Order: schedule.Interleaved, Jobs: q.Jobs}
	for stream := range coverStreams {
		job.Roots = append(job.Roots, schedule.Task{Probe: true, Root: stream})
	}
	job.Do = func(ctx context.Context, t schedule.Task) (r schedule.Result, err error) {
		batch := int64(t.Round)*coverStreams + int64(t.Root)
		if r.Nodes = min(nodes-batch*coverBatch, coverBatch); r.Nodes <= 0 {
			return schedule.Result{}, nil
		}
		t.Round++
		r.Next = []schedule.Task{t}
		r.Torus, err = cover.Search(ctx, q.shape, rand.New(rand.NewPCG(q.Seed, uint64(batch))), r.Nodes)
		return r, err
	}
	q.Progress(Progress{Engine: Cover})
	out, err := schedule.Run(ctx, job)
	if err != nil || out.Torus == nil {
		return Answer{Engine: Cover, Reason: fmt.Sprintf("Cover and join met no torus in %d nodes, which does not show that there is none.", out.Nodes)}, err
	}
	return Answer{Status: Exists, Engine: Cover, Torus: out.Torus, Reason: "Cover and join found it."}, nil
}
