package solver_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/testkit"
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
