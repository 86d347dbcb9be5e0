package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

// The limits on one run of tests. A mutant that passes one is killed. The usual limit
// is on CPU time, so that a busy machine kills nothing; the clock is for deadlocks.
const (
	memoryKB    = 1 << 20
	slowdown    = 4 // times the CPU time that the tests take without a mutant
	baselineCPU = 10 * time.Minute
	patience    = 30 // times the limit on CPU time, by the clock
)

// A trial is some tests of a package, which pass without a mutant.
type trial struct {
	dir     string
	pattern string
	cost    time.Duration
	reaches map[int]bool // by the number of a function's first mutant
}

// test runs a trial's tests within the limits, and returns the CPU time that they took.
func (l *lab) test(ctx context.Context, t *trial, limit time.Duration, setting string) (time.Duration, error) {
	// A killed test leaves its files, so they go where we remove them.
	temporary, err := os.MkdirTemp(l.scratch, "")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(temporary)
	script := fmt.Sprintf(`ulimit -t %d && ulimit -d %d && exec "$@"`, int(limit.Seconds())+1, memoryKB)
	cmd := exec.CommandContext(ctx, "sh", "-c", script, "sh", l.binary(t.dir),
		"-test.short", "-test.failfast", "-test.run="+t.pattern, "-test.timeout="+(patience*limit).String())
	cmd.Dir, cmd.Env = t.dir, append(os.Environ(), "TMPDIR="+temporary, setting)
	cmd.WaitDelay = time.Second
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		return 0, err
	}
	cost := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	l.spent.Add(int64(cost))
	if err != nil {
		return cost, fmt.Errorf("%s in %s: %w\n%s", t.pattern, t.dir, err, out)
	}
	return cost, nil
}

// baseline confirms that tests pass without a mutant, and notes their cost and reach.
func (l *lab) baseline(ctx context.Context, dir, pattern string) (*trial, error) {
	trace, err := os.MkdirTemp(l.scratch, "trace")
	if err != nil {
		return nil, err
	}
	t := &trial{dir: dir, pattern: pattern, reaches: map[int]bool{}}
	t.cost, err = l.test(ctx, t, baselineCPU, "MUTANT_TRACE="+trace)
	if err != nil {
		return nil, fmt.Errorf("without any mutant: %w", err)
	}
	entries, err := os.ReadDir(trace)
	for _, entry := range entries {
		first, _ := strconv.Atoi(entry.Name()) // The selector writes only numbers.
		t.reaches[first] = true
	}
	return t, err
}

func (l *lab) kills(ctx context.Context, t *trial, m *mutant) (bool, error) {
	_, err := l.test(ctx, t, slowdown*t.cost+time.Second/2, fmt.Sprint("MUTANT=", m.id))
	if _, failed := errors.AsType[*exec.ExitError](err); failed {
		return true, ctx.Err()
	}
	return false, err
}

// singleTests makes a trial of each test of the trusted packages, the quickest first.
func (l *lab) singleTests(ctx context.Context) (trials []*trial, err error) {
	for _, dir := range l.judges(false) {
		if _, err := os.Stat(l.binary(dir)); err != nil {
			continue // The package has no tests.
		}
		list := exec.CommandContext(ctx, l.binary(dir), "-test.list=^(Test|Example)")
		list.Dir = dir
		names, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("listing the tests of %s: %w", dir, err)
		}
		for name := range strings.FieldsSeq(string(names)) {
			t, err := l.baseline(ctx, dir, "^"+name+"$")
			if err != nil {
				return nil, err
			}
			trials = append(trials, t)
		}
	}
	slices.SortFunc(trials, func(a, b *trial) int { return cmp.Compare(a.cost, b.cost) })
	return trials, nil
}

// tryAll gives each mutant its outcome.
func (l *lab) tryAll(ctx context.Context) error {
	trials, err := l.singleTests(ctx)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, dir := range l.judges(true) {
		group.Go(func() error { return l.tryGates(ctx, dir) })
	}
	for _, s := range l.sources {
		for _, m := range s.mutants {
			if !m.gate && m.outcome != invalid {
				group.Go(func() error { return l.try(ctx, m, reaching(trials, s, m)) })
			}
		}
	}
	return group.Wait()
}

// reaching keeps the trials that reach the mutant's function, those of its own package first.
func reaching(trials []*trial, s *source, m *mutant) []*trial {
	var own, others []*trial
	for _, t := range trials {
		switch {
		case !t.reaches[s.first(m.function)]:
		case t.dir == filepath.Dir(s.path):
			own = append(own, t)
		default:
			others = append(others, t)
		}
	}
	return append(own, others...)
}

func (l *lab) try(ctx context.Context, m *mutant, trials []*trial) error {
	for _, t := range trials {
		dead, err := l.kills(ctx, t, m)
		if err != nil {
			return err
		}
		if dead {
			m.outcome = killed
			break
		}
	}
	return nil
}

// tryGates judges a package's gates by its tests of gates, and those that survive by all its tests.
func (l *lab) tryGates(ctx context.Context, dir string) error {
	if _, err := os.Stat(l.binary(dir)); err != nil {
		return fmt.Errorf("%s has a gate and no tests", dir)
	}
	for _, pattern := range []string{"^TestGate", "."} {
		alive := slices.DeleteFunc(l.mutants(), func(m *mutant) bool {
			return !m.gate || owner(m.at.Filename) != dir || m.outcome != survived
		})
		if len(alive) == 0 {
			break
		}
		t, err := l.baseline(ctx, dir, pattern)
		if err != nil {
			return err
		}
		for _, m := range alive {
			if err := l.try(ctx, m, []*trial{t}); err != nil {
				return err
			}
		}
	}
	return nil
}
