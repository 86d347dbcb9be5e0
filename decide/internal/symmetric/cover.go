// Package symmetric looks for tori that a group makes easy to find. Its searches are
// incomplete, so their failure says nothing.
package symmetric

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/twori/twori/decide/internal/engine"
	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/decide/internal/symmetric/cover"
	"github.com/twori/twori/internal/limit"
	"github.com/twori/twori/torus"
)

// The search is cut into batches of nodes, each with a random stream of its own. The
// first batch that finds a torus wins, so the number of jobs does not matter.
const (
	coverBatch   = 1_000_000
	coverStreams = 256
)

// Engine searches by cover and join.
type Engine struct {
	// Brief gives up after a few milliseconds for n = 5, a minute or two for n = 7, and in
	// effect never for larger shapes, where backtracking has no hope.
	Brief bool
}

// Name is "cover".
func (Engine) Name() string { return "cover" }

// Can is nothing but finding a torus.
func (Engine) Can() engine.Ability { return 0 }

func (e Engine) budget(s torus.Shape) int64 {
	if !e.Brief {
		return math.MaxInt64
	}
	cells := int64(s.Cells())
	return cells * cells * cells / 32
}

// Settle searches until it finds a torus or its budget ends.
func (e Engine) Settle(ctx context.Context, q *engine.Question) (engine.Verdict, error) {
	if len(cover.Ways(q.Shape)) == 0 {
		return engine.Verdict{Reason: fmt.Sprintf("Cover and join does not apply. It takes permutations and k-permutations, up to %d cells, "+
			"if counting allows them and c divides C or r divides R.", limit.SearchCells)}, nil
	}
	job := schedule.Job{Order: schedule.Interleaved, Jobs: q.Crew.Jobs}
	for stream := range coverStreams {
		job.Roots = append(job.Roots, schedule.Task{Probe: true, Root: stream})
	}
	job.Do = func(ctx context.Context, t schedule.Task) (schedule.Result, error) {
		batch := int64(t.Round)*coverStreams + int64(t.Root)
		nodes := min(e.budget(q.Shape)-batch*coverBatch, coverBatch)
		if nodes <= 0 {
			return schedule.Result{}, nil
		}
		t.Round++
		g, err := cover.Search(ctx, q.Shape, rand.New(rand.NewPCG(q.Seed, uint64(batch))), nodes)
		return schedule.Result{Torus: g, Nodes: nodes, Next: []schedule.Task{t}}, err
	}
	q.Crew.Progress(e.Name(), 0, 0)
	out, err := schedule.Run(ctx, job)
	if err != nil || out.Torus == nil {
		return engine.Verdict{Reason: fmt.Sprintf("Cover and join met no torus in %d nodes, which does not show that there is none.", out.Nodes)}, err
	}
	return engine.Verdict{Torus: out.Torus, Reason: "Cover and join found it."}, nil
}
