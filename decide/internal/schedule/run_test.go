package schedule

import (
	"context"
	"errors"
	"io"
	"testing"
	"time"

	"github.com/twori/twori/torus"
)

func roots(count int) (tasks []Task) {
	for root := range count {
		tasks = append(tasks, Task{Root: root})
	}
	return tasks
}

func TestTheFirstTaskWinsNotTheFastest(t *testing.T) {
	out, err := Run(t.Context(), Job{Roots: roots(4), Order: Interleaved, Jobs: 4, Do: func(ctx context.Context, task Task) (Result, error) {
		switch task.Root {
		case 0:
			return Result{}, nil
		case 1:
			time.Sleep(20 * time.Millisecond)
		case 3:
			<-ctx.Done()
			return Result{}, ctx.Err()
		}
		return Result{Torus: &torus.Grid{Rows: task.Root}}, nil
	}})
	if err != nil || out.Torus.Rows != 1 {
		t.Errorf("got %+v, %v", out.Torus, err)
	}
}

func TestARefutationDoesNotWaitForProbes(t *testing.T) {
	job := Job{Roots: append(roots(2), Task{Probe: true}), Order: Interleaved, Jobs: 2}
	job.Do = func(_ context.Context, task Task) (Result, error) {
		if task.Round++; task.Probe || task.Round < 3 {
			return Result{Next: []Task{task}}, nil
		}
		return Result{}, nil
	}
	if out, err := Run(t.Context(), job); err != nil || len(out.Open) != 0 || out.RootsDone != out.Roots {
		t.Errorf("got %+v, %v", out, err)
	}
}

func TestFailedAndStuckTasksStayOpen(t *testing.T) {
	for _, failure := range []error{nil, io.ErrUnexpectedEOF} {
		out, err := Run(t.Context(), Job{Roots: roots(3), Order: Lexical, Jobs: 1, Do: func(_ context.Context, task Task) (Result, error) {
			if task.Root == 1 {
				return Result{Stuck: true}, failure
			}
			return Result{}, nil
		}})
		if !errors.Is(err, failure) || len(out.Open) == 0 || out.Open[0].Root != 1 {
			t.Errorf("got %+v, %v", out, err)
		}
	}
}
