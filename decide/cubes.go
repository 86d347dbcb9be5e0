package decide

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/proofs"
)

// conflictBudget doubles each round. Its cap bounds the size of one proof.
func conflictBudget(round int) int { return 8000 << min(round, 5) }

// splitInto is the number of parts for a cube that overruns.
const splitInto = 3

// cubes is cube and conquer: the solver gets the formula once with each cube.
func (run satRun) cubes(ctx context.Context) (Answer, error) {
	base, store := cnf.Collect(run.formula), run.proofStore()
	var leaves []certificate.Cube
	c := campaign{engine: SAT, journal: "sat", depth: run.formula.Cells()}
	// Gate: what was refuted for one formula says nothing of a narrower band.
	if run.Band > 0 {
		c.journal = fmt.Sprintf("band-%d", run.Band)
	}
	c.Roots, c.Order = append(rootTasks(run.space), run.probes()...), schedule.Interleaved
	c.Do = func(ctx context.Context, t schedule.Task) (schedule.Result, error) {
		if t.Probe {
			return run.probe(ctx, t)
		}
		r, err := run.cube(ctx, base, store, t)
		if err != nil {
			err = fmt.Errorf("cube %s: %w", spell(t.Cube), err)
		}
		return r, err
	}
	c.Done = func(t schedule.Task, r schedule.Result, _ schedule.Tally) {
		if refutes(t, r) {
			leaves = append(leaves, certificate.Cube{Symbols: t.Cube, Proof: r.Proof})
		}
	}
	c.usable = func(r schedule.Result) bool {
		return r.Claimed && !run.Solver.Proves() || !r.Claimed && certificate.IsSum(r.Proof) && (store == "" || store.has(r.Proof))
	}
	if store != "" {
		c.confirm = func(ctx context.Context, t schedule.Task, r schedule.Result) error {
			if r.Claimed {
				return nil
			}
			proof, err := store.get(r.Proof)
			if err != nil {
				return err
			}
			return proofs.Check(ctx, cnf.Assume(base, run.formula.Cube(t.Cube)), bytes.NewReader(proof), proofs.LRAT)
		}
	}
	out, err := run.conquer(ctx, c)
	switch {
	case out.Torus != nil && err == nil && run.settles(out):
		return Answer{Status: Exists, Engine: SAT, Torus: out.Torus, Reason: run.Solver.Name() + " found it."}, nil
	case err != nil || !run.settles(out):
		return Answer{Engine: SAT, Reason: run.describeOpen(out)}, err
	}
	slices.SortFunc(leaves, func(a, b certificate.Cube) int { return bytes.Compare(a.Symbols, b.Symbols) })
	return run.conclude(ctx, leaves, store, out)
}

// cube solves one cube, and splits it if the budget runs out.
func (run satRun) cube(ctx context.Context, base cnf.Source, store proofStore, t schedule.Task) (r schedule.Result, err error) {
	sol, proof, err := run.solve(ctx, cnf.Assume(base, run.formula.Cube(t.Cube)), conflictBudget(t.Round), trimmedBinary)
	switch {
	case err != nil:
	case sol.Status == cnf.Satisfiable:
		r.Torus, err = run.decode(sol)
	case sol.Status == cnf.Unsatisfiable && !run.Solver.Proves():
		r.Claimed = true
	case sol.Status == cnf.Unsatisfiable:
		r.Proof, err = store.put(proof)
	default:
		parts := run.space.Split(t.Cube, splitInto, run.formula.Cells())
		r.Stuck = len(parts[0]) == len(t.Cube) && len(parts) == 1
		for _, part := range parts {
			if !r.Stuck {
				r.Next = append(r.Next, schedule.Task{Root: t.Root, Round: t.Round + 1, Cube: part})
			}
		}
	}
	return r, err
}

// conclude turns refuted cubes into a verdict, once they are known to cover all tori.
func (run satRun) conclude(ctx context.Context, leaves []certificate.Cube, store proofStore, out schedule.Outcome) (Answer, error) {
	starts := make([][]byte, len(leaves))
	for k, leaf := range leaves {
		starts[k] = leaf.Symbols
	}
	// Gate: the cubes come from the search and from the journal, and neither is trusted.
	if err := proofs.CheckCoverage(ctx, run.shape, starts, run.space.ByStrips()); err != nil {
		return Answer{Engine: SAT}, err
	}
	premise := fmt.Sprintf("A separate check confirmed that any such torus, up to symmetry, would start with one of %d cubes.", len(leaves))
	a := run.refuted(premise, "each", out.Claimed)
	// Gate: evidence is as weak as its weakest cube.
	if out.OnRecord > 0 {
		a.Evidence, a.hearsay, a.Reason = proofs.SolverClaim, true, sentences(premise, onRecord(out))
	}
	a.refutation = certificate.Manifest{Kind: certificate.Split, Assumptions: []string{certificate.FirstWindow}}
	if run.space.ByStrips() {
		a.refutation.Assumptions[0] = certificate.FirstStrip
	}
	if run.DiscardProofs {
		a.refutation.Kind = certificate.Log
		a.Reason += " Each proof was discarded after its check, so the record of this run is only a log."
	}
	if run.draft == nil {
		return a, nil
	}
	err := run.draft.Write(certificate.CubesFile, func(w io.Writer) error { return certificate.WriteCubes(w, leaves) })
	if err == nil && !run.DiscardProofs {
		err = cmp.Or(run.saveFormula(ctx, run.formula, false), store.export(ctx, run.draft.Dir, leaves))
	}
	return a, err
}
