package decide

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decode"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/ctxio"
	"github.com/twori/twori/internal/manifest"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/safefile"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/solver"
)

// maxClauses is the size of the largest formula that the SAT engine takes.
const maxClauses = 4_000_000

// formula encodes the shape, or a band of it, for the SAT engine.
func (q *question) formula(band int) (*encode.Formula, error) {
	f, err := encode.New(q.shape, encode.Options{Band: band})
	if err != nil {
		return nil, err
	}
	if _, clauses := f.Size(); clauses > maxClauses {
		return nil, refuse.Limitf("the formula for a %v has %d clauses, past the SAT engine's limit of %d; "+
			"try --engine auto, or give the output of satsearch export to a solver", q.shape, clauses, maxClauses)
	}
	return f, nil
}

// solveWhole gives the solver the whole formula, with the first window fixed.
func (q *question) solveWhole(ctx context.Context) (Answer, error) {
	f, err := q.formula(0)
	if err != nil {
		return Answer{}, err
	}
	src := f.Anchored()
	var keep func([]byte) error
	if q.draft != nil {
		keep = func(proof []byte) error {
			return safefile.WriteBytes(filepath.Join(q.draft.Dir, manifest.ProofFile), proof)
		}
	}
	sol, err := q.solve(ctx, solver.Job{Formula: src}, keep, false)
	a := Answer{Engine: SAT}
	switch {
	case err != nil:
	case sol.Status == cnf.Satisfiable:
		a.Status, a.Reason = Exists, q.Solver.Name()+" found it."
		a.Torus, err = decode.Torus(q.shape, sol.Model)
	case sol.Status == cnf.Unsatisfiable:
		vars, clauses := src.Size()
		a = q.refuted(fmt.Sprintf("Any such torus, moved so that its least window comes first, "+
			"would satisfy a formula of %d variables and %d clauses.", vars, clauses), "it", !q.Solver.Proves())
		a.refutation = manifest.Manifest{Kind: manifest.Single, Assumptions: []string{manifest.FirstWindow}}
		if q.draft != nil {
			err = q.draft.Write(manifest.FormulaFile, func(w io.Writer) error { return cnf.Write(ctxio.Writer(ctx, w), src, f.Comments(true)...) })
		}
	}
	return a, err
}

// refuted is the answer when the solver has found no model of what.
func (q *question) refuted(premise, what string, claimed bool) Answer {
	if claimed {
		return Answer{Status: Impossible, Evidence: proofs.SolverClaim, Engine: SAT, Reason: fmt.Sprintf(
			"%s %s says that nothing satisfies %s, but gave no proof, so this rests on its word.", premise, q.Solver.Name(), what)}
	}
	return Answer{Status: Impossible, Evidence: proofs.CheckedProof, Engine: SAT, Reason: fmt.Sprintf(
		"%s %s refuted %s, and our own LRAT checker confirmed every step of the proof, so the solver need not be trusted.",
		premise, q.Solver.Name(), what)}
}

// solve runs the solver. If it proves at all, a refutation is returned only once
// its proof is checked. The proof is trimmed and passed to keep, if that is set.
func (q *question) solve(ctx context.Context, job solver.Job, keep func([]byte) error, binary bool) (cnf.Solution, error) {
	job.Seed = q.Seed
	if !q.Solver.Proves() {
		return q.Solver.Solve(ctx, job)
	}
	dir, err := os.MkdirTemp("", "twori-")
	if err != nil {
		return cnf.Solution{}, err
	}
	defer os.RemoveAll(dir)
	job.ProofFile = filepath.Join(dir, "proof")
	sol, err := q.Solver.Solve(ctx, job)
	if err != nil || sol.Status != cnf.Unsatisfiable {
		return sol, err
	}
	trimmed, err := checkProof(ctx, job, keep != nil, binary)
	switch {
	case ctx.Err() != nil:
		return cnf.Solution{}, ctx.Err()
	case err != nil:
		return cnf.Solution{}, fmt.Errorf("%s says unsatisfiable, but its proof was rejected: %s", q.Solver.Name(), err.Error())
	case keep != nil:
		err = keep(trimmed)
	}
	return sol, err
}

// checkProof checks the job's proof. If it is to be trimmed, the trimmed bytes
// are what is checked.
func checkProof(ctx context.Context, job solver.Job, trim, binary bool) ([]byte, error) {
	proof, err := os.Open(job.ProofFile)
	if err != nil {
		return nil, errors.New("it wrote none")
	}
	defer proof.Close()
	if !trim {
		return nil, proofs.Check(ctx, job.Formula, proof, proofs.AnyFormat)
	}
	var trimmed bytes.Buffer
	if err := proofs.Trim(ctx, &trimmed, job.Formula, proof, binary); err != nil {
		return nil, err
	}
	return trimmed.Bytes(), proofs.Check(ctx, job.Formula, bytes.NewReader(trimmed.Bytes()), proofs.LRAT)
}
