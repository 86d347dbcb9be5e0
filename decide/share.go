package decide

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/decide/internal/schedule/journal"
)

// dealer returns the function that says which of count parts does a task. Neighbouring
// roots are about equally hard, so they go to different parts.
func dealer(roots []schedule.Task, count int) func(schedule.Task) int {
	cubes := len(slices.DeleteFunc(slices.Clone(roots), func(t schedule.Task) bool { return t.Probe }))
	return func(t schedule.Task) int { return t.Root%max(min(count, cubes), 1) + 1 }
}

// share cuts a job down to one part, which stops once another has an earlier torus.
func share(job schedule.Job, j *journal.Journal, part Part) schedule.Job {
	partOf, do := dealer(job.Roots, part.Count), job.Do
	job.Roots = slices.DeleteFunc(slices.Clone(job.Roots), func(t schedule.Task) bool { return partOf(t) != part.Index })
	var clock sync.Mutex
	refreshed := time.Now()
	job.Do = func(ctx context.Context, t schedule.Task) (schedule.Result, error) {
		clock.Lock()
		if time.Since(refreshed) > 10*time.Second {
			_, refreshed = j.Refresh(), time.Now() // Missing the news only costs time.
		}
		clock.Unlock()
		if !job.All && slices.ContainsFunc(j.Found(), func(found schedule.Task) bool { return job.Order(found, t) < 0 }) {
			return schedule.Result{Stuck: true}, nil
		}
		return do(ctx, t)
	}
	return job
}

// maxIdleSubmissions is how often parts are submitted again without any progress.
const maxIdleSubmissions = 3

// delegate submits the parts that have open cubes, until none has.
func (q *question) delegate(ctx context.Context, c campaign, j *journal.Journal) (schedule.Outcome, error) {
	partOf, before := dealer(c.Roots, q.Cluster.Parts()), -1
	for idle := 0; ; idle++ {
		out, recorded, err := q.replay(ctx, c, j)
		var parts []int
		for _, t := range out.Open {
			if out.Found == nil || c.All || c.Order(t, *out.Found) < 0 {
				parts = append(parts, partOf(t))
			}
		}
		if err != nil || parts == nil {
			return out, err
		}
		if recorded > before {
			idle, before = 0, recorded
		}
		if idle == maxIdleSubmissions {
			return out, fmt.Errorf("the cluster's jobs ended %d times without finishing a cube; see their logs in %s", idle, q.StateDir)
		}
		slices.Sort(parts)
		if err := q.Cluster.Run(ctx, c.engine, slices.Compact(parts), func() { out, _, _ = q.replay(context.WithoutCancel(ctx), c, j) }); err != nil {
			return out, err
		}
	}
}

// replay finds what is still open by the journal alone, and counts the tasks that are not.
func (q *question) replay(ctx context.Context, c campaign, j *journal.Journal) (out schedule.Outcome, recorded int, err error) {
	if err := j.Refresh(); err != nil {
		return out, 0, err
	}
	job := schedule.Job{Roots: c.Roots, Order: c.Order, All: c.All, Jobs: 1}
	job.Do = func(_ context.Context, t schedule.Task) (schedule.Result, error) {
		for _, r := range q.recorded(c, j, t) {
			recorded++
			return r, nil
		}
		return schedule.Result{Stuck: true}, nil
	}
	out, err = schedule.Run(ctx, job)
	q.Progress(Progress{Engine: c.engine, Done: out.RootsDone, Total: out.Roots})
	return out, recorded, err
}
