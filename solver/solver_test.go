package solver_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/solver"
)

func random3SAT(seed uint64, vars int) *cnf.Formula {
	rng, f := rand.New(rand.NewPCG(seed, 0)), new(cnf.Formula)
	lit := func() cnf.Lit { return cnf.Lit((1 + rng.IntN(vars)) * (1 - 2*rng.IntN(2))) }
	for range vars * 43 / 10 {
		f.Add(lit(), lit(), lit())
	}
	return f
}

// solve returns a status that is backed by a model or, if s proves, by a proof.
func solve(t *testing.T, s solver.Solver, f cnf.Source) cnf.Status {
	job := solver.Job{Formula: f, ProofFile: filepath.Join(t.TempDir(), "proof"), Seed: 3}
	sol, err := s.Solve(t.Context(), job)
	if err == nil && sol.Status == cnf.Unsatisfiable && s.Proves() {
		proof, _ := os.Open(job.ProofFile)
		defer proof.Close()
		err = proofs.Check(t.Context(), f, proof, proofs.AnyFormat)
	}
	if err != nil {
		t.Error(s.Name(), err)
	}
	return sol.Status
}

// conform is the suite that every solver must pass.
func conform(t *testing.T, s solver.Solver) {
	for text, want := range map[string]cnf.Status{
		"p cnf 2 3/2 0/1 2 0/-2 0":   cnf.Unsatisfiable,
		"p cnf 3 2/0/1 3 0":          cnf.Unsatisfiable,
		"p cnf 1 1/1 0/%/0":          cnf.Satisfiable,
		"p cnf 4 1/-2 0":             cnf.Satisfiable,
		"p cnf 0 0":                  cnf.Satisfiable,
		"p cnf 2 2/1 -1 0/2 2 0":     cnf.Satisfiable,
		"p cnf 1 3/1 0/1 0/-1 -1 0/": cnf.Unsatisfiable,
	} {
		if got := solve(t, s, testkit.Formula(t, text)); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
	// At this size, two gophersats at once would corrupt each other.
	statuses := make([]cnf.Status, 10)
	var all sync.WaitGroup
	for k := range statuses {
		all.Go(func() { statuses[k] = solve(t, s, random3SAT(uint64(k), 150)) })
	}
	all.Wait()
	if slices.Min(statuses) != cnf.Satisfiable || slices.Max(statuses) != cnf.Unsatisfiable {
		t.Errorf("random formulas gave %v", statuses)
	}
}

func TestEmbedded(t *testing.T) {
	conform(t, solver.Embedded())
	if got := solve(t, solver.Embedded(), testkit.Formula(t, "p cnf 2000000000 1/2000000000 0")); got != cnf.Satisfiable {
		t.Error(got)
	}
}

func ExampleEmbedded() {
	var f cnf.Formula
	f.Add(1, 2)
	f.Add(-1)
	fmt.Println(solver.Embedded().Solve(context.Background(), solver.Job{Formula: &f}))
	// Output: {SATISFIABLE [-1 2]} <nil>
}

// Left to gophersat's parser, each of these takes minutes.
func TestALongChainListedBackwards(t *testing.T) {
	const last = 200_001
	for ending, want := range map[string]cnf.Status{
		"p cnf 0 0":                cnf.Satisfiable,
		"p cnf 200001 1/-200001 0": cnf.Unsatisfiable,
		"p cnf 200003 4/-200001 200002 200003 0/200002 -200003 0/-200002 200003 0/-200002 -200003 0": cnf.Unsatisfiable,
	} {
		chain := new(cnf.Formula)
		for v := cnf.Lit(last); v > 1; v-- {
			chain.Add(-(v - 1), v)
		}
		chain.Add(1)
		job := solver.Job{Formula: cnf.Join(chain, testkit.Formula(t, ending)), ProofFile: filepath.Join(t.TempDir(), "proof")}
		sol, err := solver.Embedded().Solve(t.Context(), job)
		if err != nil || sol.Status != want {
			t.Fatalf("%s: %v, %v", ending, sol.Status, err)
		}
		proof, err := os.ReadFile(job.ProofFile)
		testkit.Must(t, err)
		err = proofs.Check(t.Context(), job.Formula, bytes.NewReader(proof), proofs.AnyFormat)
		if (err == nil) != (want == cnf.Unsatisfiable) {
			t.Errorf("%s: the proof gives %v", ending, err)
		}
	}
}

func TestLongClausesMeanWhatShortOnesDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	seen := map[cnf.Status]bool{}
	for seed := range uint64(100) {
		short := cnf.Assume(random3SAT(seed, 8), []cnf.Lit{1})
		long := new(cnf.Formula)
		for clause := range short.Clauses() {
			long.Add(slices.Repeat(clause, 1+1001*rng.IntN(2))...)
		}
		want := solve(t, solver.Embedded(), short)
		if got := solve(t, solver.Embedded(), long); got != want {
			t.Fatalf("seed %d: %v, want %v", seed, got, want)
		}
		seen[want] = true
	}
	if !seen[cnf.Satisfiable] || !seen[cnf.Unsatisfiable] {
		t.Errorf("the formulas gave only %v", seen)
	}
	alone := new(cnf.Formula)
	alone.Add(slices.Repeat([]cnf.Lit{1, 2}, 1000)...)
	if got := solve(t, solver.Embedded(), alone); got != cnf.Satisfiable {
		t.Errorf("one long clause: %v", got)
	}
}
