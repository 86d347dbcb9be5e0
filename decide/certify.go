package decide

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// A search this short, on a formula this small, is quick to prove as well.
const (
	quickNodes   = 100_000
	quickClauses = 200_000
)

// strengthen replaces a refutation by a checked proof, where a certificate needs
// one or where it costs little. It never leaves the evidence weaker.
func (q *question) strengthen(ctx context.Context, a Answer) (Answer, error) {
	if a.hearsay {
		// Gate: a refutation that nothing checked gets a second opinion.
		if err := q.doubt(ctx, a); err != nil {
			return Answer{}, err
		}
	}
	needed := q.needsProof(a)
	if !needed && !q.welcomesProof(a) {
		return a, nil
	}
	proved, err := q.try(ctx, plans[SAT])
	// Gate: two engines that disagree give no verdict.
	if proved.Status == Exists && err == nil {
		return Answer{}, contradiction(a, proved)
	}
	switch {
	case errors.Is(err, context.Canceled):
		return Answer{}, err
	case err == nil && proved.Evidence == proofs.CheckedProof:
		return proved, nil
	case err == nil && proved.Status == Impossible && needed:
		a.refutation = proved.refutation // It is a log, whose cubes were on record.
		return a, nil
	case needed:
		proved.Reason = sentences("Exhaustive search met no torus, but the proof is not complete.", proved.Reason)
		return proved, err
	case err != nil && !errors.Is(err, context.DeadlineExceeded):
		a.Reason = sentences(a.Reason, fmt.Sprintf("No proof could be added: %v.", err))
	}
	return a, nil
}

// needsProof reports whether a certificate is asked for that the refutation cannot fill.
func (q *question) needsProof(a Answer) bool {
	return q.draft != nil && a.Evidence == proofs.ExhaustiveSearch
}

// welcomesProof reports whether a proof would add something, and would be quick.
func (q *question) welcomesProof(a Answer) bool {
	if a.Engine == SAT || q.Engine == Construct || !q.Solver.Proves() {
		return false
	}
	bySearch := q.Engine == Auto && q.state == nil && a.Evidence == proofs.ExhaustiveSearch
	if q.draft == nil && !bySearch {
		return false
	}
	f, err := q.encode()
	if err != nil {
		return false
	}
	_, clauses := f.Size()
	return a.nodes <= quickNodes && clauses <= quickClauses
}

// doubt gives the other engines a moment to catch out a refutation that nothing checked.
func (q *question) doubt(ctx context.Context, refutation Answer) error {
	brief, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	other := question{Options: Options{Jobs: q.Jobs, Progress: func(Progress) {}}, shape: q.shape}
	a, _ := other.try(brief, plans[Auto])
	if a.Torus == nil || torus.Verify(q.shape, a.Torus) != nil {
		return nil
	}
	if refutation.Engine == SAT && !q.Solver.Proves() {
		return fmt.Errorf("%s says unsatisfiable, which is false: the %s engine finds a torus", q.Solver.Name(), a.Engine)
	}
	return contradiction(refutation, a)
}

func contradiction(refutation, found Answer) error {
	return fmt.Errorf("the %s engine refutes the shape, but the %s engine finds a torus, so the refutation or its record is wrong. It said: %s",
		refutation.Engine, found.Engine, refutation.Reason)
}

// certify completes the certificate for an answer and puts it in its place.
func (q *question) certify(a Answer) error {
	m := a.refutation
	switch a.Evidence {
	case proofs.VerifiedTorus:
		m.Kind = certificate.Torus
		if err := q.draft.Write(certificate.TorusFile, a.Torus.Write); err != nil {
			return err
		}
	case proofs.CountingArgument:
		m.Kind = certificate.Counting
	default:
		m.Encoding, m.Band = encode.Version, q.Band
	}
	m.Shape = q.shape
	return q.draft.Commit(m)
}
