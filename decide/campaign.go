package decide

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/decide/internal/schedule/journal"
	"github.com/twori/twori/torus"
)

// A campaign is an engine's cubes, with what is needed to resume and to share them.
type campaign struct {
	schedule.Job
	engine  Engine
	journal string // its name in the state folder
	depth   int    // the most cells in a cube

	// usable, if set, says whether a recorded refutation is of the kind that this run
	// needs, and confirm whether it is true. If not, the cube is done again. Without
	// confirm, the record is taken at its word, and the answer has to say so.
	usable  func(schedule.Result) bool
	confirm func(context.Context, schedule.Task, schedule.Result) error
}

// conquer runs a campaign: here, in part or on a cluster, and from where it was left.
func (q *question) conquer(ctx context.Context, c campaign) (out schedule.Outcome, err error) {
	c.Jobs = q.Jobs
	done := c.Done
	c.Done = func(t schedule.Task, r schedule.Result, tally schedule.Tally) {
		if done != nil {
			done(t, r, tally)
		}
		q.Progress(Progress{Engine: c.engine, Done: tally.RootsDone, Total: tally.Roots})
	}
	if q.state == nil {
		return schedule.Run(ctx, c.Job)
	}
	j, err := q.state.Journal(c.journal, c.Roots)
	if err != nil {
		return out, err
	}
	defer func() { err = cmp.Or(err, j.Close()) }()
	if q.Cluster != nil {
		if out, err := q.delegate(ctx, c, j); err != nil {
			return out, err
		}
	}
	job := c.Job
	job.Do = q.resuming(c, j)
	if q.Part != (Part{}) {
		job = share(job, j, q.Part)
	}
	return schedule.Run(ctx, job)
}

// resuming does a task only if no sound result is recorded, and records what it does.
func (q *question) resuming(c campaign, j *journal.Journal) func(context.Context, schedule.Task) (schedule.Result, error) {
	return func(ctx context.Context, t schedule.Task) (schedule.Result, error) {
		for _, r := range q.recorded(c, j, t) {
			// A part leaves the rechecking to the run that merges.
			if c.confirm == nil || q.Part != (Part{}) {
				r.Recorded = true
				return r, nil
			}
			// Gate: a recorded refutation counts only if its proof passes again.
			if refutes(t, r) && c.confirm(ctx, t, r) != nil {
				continue
			}
			return r, nil
		}
		if err := ctx.Err(); err != nil {
			return schedule.Result{}, err
		}
		r, err := c.Do(ctx, t)
		if err == nil && !r.Stuck {
			err = j.Record(t, r)
		}
		return r, err
	}
}

func refutes(t schedule.Task, r schedule.Result) bool {
	return !t.Probe && !r.Stuck && r.Torus == nil && len(r.Next) == 0
}

// recorded lists the results for a task that make sense.
func (q *question) recorded(c campaign, j *journal.Journal, t schedule.Task) []schedule.Result {
	stray := func(next schedule.Task) bool {
		path := slices.Concat(next.Cube, next.From, []byte{0})
		return next.Probe != t.Probe || next.Root != t.Root || next.Round != t.Round+1 ||
			!bytes.HasPrefix(next.Cube, t.Cube) || len(path) > c.depth+1 || int(slices.Max(path)) >= q.shape.Symbols
	}
	return slices.DeleteFunc(slices.Clone(j.Results(t)), func(r schedule.Result) bool {
		return r.Stuck || slices.ContainsFunc(r.Next, stray) ||
			r.Torus != nil && torus.Verify(q.shape, r.Torus) != nil ||
			c.usable != nil && refutes(t, r) && !c.usable(r)
	})
}

// settles reports whether an outcome gives a verdict.
func (q *question) settles(out schedule.Outcome) bool {
	return q.Part == Part{} && (out.Torus != nil || len(out.Open) == 0)
}

// onRecord says how much of an outcome this run did not see for itself.
func onRecord(out schedule.Outcome) string {
	if out.OnRecord == 0 {
		return ""
	}
	return fmt.Sprintf("The results for %d cubes are only on record in the state folder, and were not checked by this run.", out.OnRecord)
}

func spell(cube []byte) string {
	if len(cube) > 60 {
		return torus.Alphabet(nil).Format(cube[:60]) + "…"
	}
	return torus.Alphabet(nil).Format(cube)
}

func (q *question) describeOpen(out schedule.Outcome) string {
	if q.Part != (Part{}) {
		return fmt.Sprintf("What part %d of %d did is recorded. The same command without --part merges the parts.", q.Part.Index, q.Part.Count)
	}
	if len(out.Open) == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d cubes were finished; the first one still open is %s.", out.RootsDone, out.Roots, spell(out.Open[0].Cube))
}
