package decide

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decode"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/search"
	"github.com/twori/twori/internal/system/ctxio"
	"github.com/twori/twori/internal/system/memory"
	"github.com/twori/twori/internal/system/safefile"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// maxClauses is the size of the largest formula that the SAT engine takes.
var maxClauses = memory.Limit(4_000_000)

// encode makes the formula of the shape, or of a band of it, for the SAT engine.
func (q *question) encode() (*encode.Formula, error) {
	f, err := encode.New(q.shape, encode.Options{Band: q.Band})
	if err != nil {
		return nil, err
	}
	if _, clauses := f.Size(); clauses > maxClauses {
		return nil, refuse.Limitf("the formula for a %v has %d clauses, past the SAT engine's limit of %d; "+
			"try --engine auto without --proof, refute a part of it with --engine sat --band COLUMNS, or give the output of satsearch export to a solver", q.shape, clauses, maxClauses)
	}
	return f, nil
}

// The whole formula is tried first if it has few cubes, for about as long as they
// would take.
const (
	fewCubes    = 16
	wholeBudget = 30_000
)

// A satRun is the SAT engine at work on one formula.
type satRun struct {
	*question
	formula *encode.Formula
	space   *search.Space
}

// errBandFits ends the work on a band that has a model.
var errBandFits = errors.New("the band has a model")

func (q *question) sat(ctx context.Context) (Answer, error) {
	a, err := q.solveFormula(ctx)
	if errors.Is(err, errBandFits) {
		return Answer{Engine: SAT, Reason: fmt.Sprintf("A band of width %d can be filled, which settles nothing; try a wider one.", q.Band)}, nil
	}
	return a, err
}

func (q *question) solveFormula(ctx context.Context) (Answer, error) {
	f, err := q.encode()
	if err != nil {
		return Answer{}, err
	}
	space, err := search.ForCubes(ctx, q.shape, f.Cells())
	if err != nil {
		return Answer{Engine: SAT}, err
	}
	run := satRun{q, f, space}
	if split := q.Cubes || q.DiscardProofs || q.state != nil; !split && (!space.ByStrips() || len(space.Roots()) <= fewCubes) {
		if a, err := run.whole(ctx); err != nil || a.Status != "" {
			return a, err
		}
	}
	return run.cubes(ctx)
}

// whole gives the solver the formula with the first window fixed.
func (run satRun) whole(ctx context.Context) (Answer, error) {
	src, form := run.formula.Anchored(), checkOnly
	if run.draft != nil {
		form = trimmedText
	}
	sol, proof, err := run.solve(ctx, src, wholeBudget, form)
	a := Answer{Engine: SAT}
	switch {
	case err != nil:
	case sol.Status == cnf.Satisfiable:
		a.Status, a.Reason = Exists, run.Solver.Name()+" found it."
		a.Torus, err = run.decode(sol)
	case sol.Status == cnf.Unsatisfiable:
		vars, clauses := src.Size()
		a = run.refuted(fmt.Sprintf("Any such torus, moved so that its least window comes first, "+
			"would satisfy a formula of %d variables and %d clauses.", vars, clauses), "it", !run.Solver.Proves())
		a.refutation = certificate.Manifest{Kind: certificate.Single, Assumptions: []string{certificate.FirstWindow}}
		if run.draft != nil {
			err = cmp.Or(safefile.WriteBytes(filepath.Join(run.draft.Dir, certificate.ProofFile), proof), run.saveFormula(ctx, src, true))
		}
	}
	return a, err
}

func (run satRun) decode(sol cnf.Solution) (*torus.Grid, error) {
	if run.formula.Cells() < run.shape.Cells() {
		return nil, errBandFits
	}
	return decode.Torus(run.shape, sol.Model)
}

func (run satRun) saveFormula(ctx context.Context, src cnf.Source, anchored bool) error {
	return run.draft.Write(certificate.FormulaFile, func(w io.Writer) error {
		return cnf.Write(ctxio.Writer(ctx, w), src, run.formula.Comments(anchored)...)
	})
}

// refuted is the answer when the solver has found no model of what.
func (run satRun) refuted(premise, what string, claimed bool) Answer {
	if claimed {
		return Answer{Status: Impossible, Evidence: proofs.SolverClaim, Engine: SAT, hearsay: true, Reason: fmt.Sprintf(
			"%s %s refuted %s but gave no proof, so this rests on its word.", premise, run.Solver.Name(), what)}
	}
	return Answer{Status: Impossible, Evidence: proofs.CheckedProof, Engine: SAT, Reason: fmt.Sprintf(
		"%s %s refuted %s, and our own LRAT checker confirmed every step, so the solver need not be trusted.",
		premise, run.Solver.Name(), what)}
}
