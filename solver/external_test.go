package solver_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/solver"
)

// The test binary stands in for satsearch when Child starts it.
func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[2] == "--serve" {
		if solver.Serve(context.Background(), os.Stdin, os.Stdout) != nil {
			os.Exit(1)
		}
		return
	}
	os.Exit(m.Run())
}

func overruns(t *testing.T, s solver.Solver) {
	if sol, err := s.Solve(t.Context(), solver.Job{Formula: random3SAT(1, 600), Conflicts: 200}); err != nil || sol.Status != cnf.Unknown {
		t.Errorf("with a tiny budget: %v, %v", sol.Status, err)
	}
}

func TestChild(t *testing.T) {
	self, err := os.Executable()
	testkit.Must(t, err)
	s := solver.Child(self)
	defer s.Close()
	overruns(t, s)
	conform(t, s)
	_, err = solver.Child(filepath.Join(t.TempDir(), "gone")).Solve(t.Context(), solver.Job{Formula: random3SAT(1, 5)})
	testkit.WantError(t, err, "process failed")
}

func TestRealSolvers(t *testing.T) {
	solvers := map[string]bool{"cadical": true, "minisat": false, "cryptominisat5": true, "picosat": true}
	if _, err := exec.LookPath("kissat"); err == nil {
		solvers["kissat"] = true // Debian has no package, so it is an extra.
	}
	for name, proves := range solvers {
		t.Run(name, func(t *testing.T) {
			testkit.Need(t, name)
			s, err := solver.External(t.Context(), name)
			testkit.Must(t, err)
			if s.Proves() != proves {
				t.Errorf("it proves: %t", s.Proves())
			}
			overruns(t, s)
			conform(t, s)
		})
	}
}

func TestOtherProgramsAreTriedForProofs(t *testing.T) {
	testkit.Need(t, "sh", "cadical")
	for name, c := range map[string]struct {
		script string
		proves bool
	}{
		"proving": {`exec cadical "$@"`, true},
		"plain":   {`[ $# = 1 ] && exec cadical "$1"`, false},
		"gini":    {`[ "$1 $2 $3" = "-satcomp -model -timeout" ] && exec cadical "$5"`, false},
	} {
		path := filepath.Join(t.TempDir(), name)
		testkit.Must(t, os.WriteFile(path, []byte("#!/bin/sh\n"+c.script+"\n"), 0o700))
		s, err := solver.External(t.Context(), path)
		if err != nil || s.Proves() != c.proves {
			t.Fatalf("%s: %v", name, err)
		}
		conform(t, s)
	}
}

func TestBuildsThatTakeFewerOptions(t *testing.T) {
	testkit.Need(t, "sh", "cadical")
	const noOptions = `case "$1" in -*) exit 1;; esac; `
	for _, c := range []struct {
		name, script   string
		proves, counts bool
	}{
		{"kissat", noOptions + `exec cadical "$@"`, true, false},
		{"cadical", noOptions + `exec cadical "$@"`, true, false},
		{"kissat", noOptions + `[ $# = 1 ] && exec cadical "$1"`, false, false},
		{"kissat", `case "$1" in --conflicts=77777) exit 0;; --conflicts=*) shift;; esac; ` + noOptions + `exec cadical "$@"`, true, true},
		{"kissat", `case "$*" in *--seed*) exit 1;; esac; while [ "${1#-}" != "$1" ]; do shift; done; exec cadical "$@"`, true, false},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		testkit.Must(t, os.WriteFile(path, []byte("#!/bin/sh\n"+c.script+"\n"), 0o700))
		s, err := solver.External(t.Context(), path)
		if err != nil || s.Proves() != c.proves {
			t.Fatalf("%s: %v", c.script, err)
		}
		if got := solve(t, s, testkit.Formula(t, "p cnf 2 4/1 2 0/1 -2 0/-1 2 0/-1 -2 0")); got != cnf.Unsatisfiable {
			t.Errorf("%s: %v", c.script, got)
		}
		if !c.counts {
			continue
		}
		// The stand-in gives up only if it is told this budget.
		sol, err := s.Solve(t.Context(), solver.Job{Formula: random3SAT(1, 5), Conflicts: 77777})
		if err != nil || sol.Status != cnf.Unknown {
			t.Errorf("%s with a budget: %v, %v", c.script, sol.Status, err)
		}
	}
}
