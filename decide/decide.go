package decide

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/twori/twori/decide/internal/schedule/journal"
	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// A Status is a verdict, or the lack of one.
type Status string

// The statuses.
const (
	Exists     Status = "exists"
	Impossible Status = "impossible"
	Unknown    Status = "unknown"
)

// An Answer is a verdict with its evidence.
type Answer struct {
	Shape    torus.Shape
	Status   Status
	Evidence proofs.Evidence // empty if the status is Unknown
	Engine   Engine
	Reason   string      // the evidence in words, or why there is none
	Torus    *torus.Grid // set if the status is Exists
	TimedOut bool        // whether the status is Unknown because the deadline passed
	Count    uint64      // set if Options.Count was, and the status is known

	hearsay    bool                 // whether a refutation rests on a record or on a solver's word
	nodes      int64                // what an exhaustive search took
	refutation certificate.Manifest // describes the files that a checked proof left in the draft
}

// A question is one call of Settle.
type question struct {
	Options
	shape torus.Shape
	draft *certificate.Draft // nil without a ProofDir
	state *journal.Folder    // nil without a StateDir
	space *backtracker       // nil until a stage needs it
}

// A stage tries one method. It leaves the status empty if it has no verdict.
type stage func(*question, context.Context) (Answer, error)

// plans lists the stages of each engine, in the order in which they are tried.
var plans = map[Engine][]stage{
	Auto:      {(*question).count, (*question).construct, (*question).glance, (*question).coverAWhile, (*question).backtrack},
	Construct: {(*question).count, (*question).construct},
	Backtrack: {(*question).backtrack},
	Cover:     {(*question).cover},
	SAT:       {(*question).sat},
}

// Settle decides whether a torus of the shape exists. If the context's deadline
// passes first, the status is Unknown. If the context is cancelled, that is the error.
func Settle(ctx context.Context, s torus.Shape, options Options) (Answer, error) {
	options, err := options.complete()
	if err := errors.Join(s.Validate(), err); err != nil {
		return Answer{}, err
	}
	q := &question{Options: options, shape: s}
	if q.StateDir != "" {
		if q.state, err = journal.OpenFolder(q.StateDir, s, q.Part == Part{}); err != nil {
			return Answer{}, err
		}
		defer q.state.Close()
	}
	if q.ProofDir != "" {
		if q.draft, err = certificate.NewDraft(q.ProofDir); err != nil {
			return Answer{}, err
		}
		defer q.draft.Discard()
	}
	a, err := q.try(ctx, plans[q.Engine])
	if err == nil && a.Status == Impossible {
		a, err = q.strengthen(ctx, a)
	}
	if err == nil && a.Status == Exists {
		a, err = q.verify(a)
	}
	if err == nil && a.Status != "" && q.draft != nil {
		err = q.certify(a)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		a, err = Answer{Engine: a.Engine, TimedOut: true, Reason: sentences("Time ran out.", a.Reason)}, nil
	}
	if err != nil {
		return Answer{}, err
	}
	a.Shape, a.Status, a.Engine = s, cmp.Or(a.Status, Unknown), cmp.Or(a.Engine, q.Engine)
	return a, nil
}

// try runs stages until one has a verdict.
func (q *question) try(ctx context.Context, stages []stage) (a Answer, err error) {
	for _, run := range stages {
		if a, err = run(q, ctx); err != nil || a.Status != "" {
			break
		}
	}
	return a, err
}

// verify is the gate that every torus passes, whichever engine found it.
func (q *question) verify(a Answer) (Answer, error) {
	// Gate: no engine is believed.
	if err := torus.Verify(q.shape, a.Torus); err != nil {
		return Answer{}, fmt.Errorf("the %s engine gave a grid that is no torus: %w", a.Engine, err)
	}
	a.Evidence = proofs.VerifiedTorus
	a.Reason = sentences(a.Reason, fmt.Sprintf("All %d windows were checked to be legal and different.", q.shape.Cells()))
	return a, nil
}

func sentences(first, second string) string { return strings.TrimSpace(first + " " + second) }
