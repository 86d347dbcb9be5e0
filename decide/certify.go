package decide

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/manifest"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// A search this short, on a formula this small, is quick to prove as well.
const (
	quickNodes   = 100_000
	quickClauses = 200_000
)

// strengthen replaces a refutation by a checked proof, where a certificate needs
// one or where it costs little.
func (q *question) strengthen(ctx context.Context, a Answer) (Answer, error) {
	if a.Evidence == proofs.SolverClaim {
		return a, q.doubt(ctx)
	}
	if a.Engine == SAT || q.Engine == Construct {
		return a, nil
	}
	clauses := maxClauses + 1
	if f, err := q.encode(); err == nil {
		_, clauses = f.Size()
	}
	counted := a.Evidence == proofs.CountingArgument
	needed := q.draft != nil && !counted
	quick := a.nodes <= quickNodes && clauses <= quickClauses
	if wanted := q.draft != nil || q.Engine == Auto && !counted && q.state == nil; !needed && (!wanted || !quick) {
		return a, nil
	}
	proved, err := q.try(ctx, plans[SAT])
	if proved.Status == "" && (err == nil || errors.Is(err, context.DeadlineExceeded)) {
		if !needed {
			return a, nil
		}
		proved.Reason = sentences("Exhaustive search met no torus, but the proof is not complete.", proved.Reason)
	}
	return proved, err
}

// doubt gives the other engines a moment to catch out a solver that gave no proof.
func (q *question) doubt(ctx context.Context) error {
	brief, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	other := question{Options: Options{Jobs: q.Jobs, Progress: func(Progress) {}}, shape: q.shape}
	if a, _ := other.try(brief, plans[Auto]); a.Torus != nil && torus.Verify(q.shape, a.Torus) == nil {
		return fmt.Errorf("%s says unsatisfiable, which is false: the %s engine finds a torus", q.Solver.Name(), a.Engine)
	}
	return nil
}

// certify completes the certificate for an answer and puts it in its place.
func (q *question) certify(a Answer) error {
	m := a.refutation
	switch a.Evidence {
	case proofs.VerifiedTorus:
		m.Kind = manifest.Torus
		if err := q.draft.Write(manifest.TorusFile, a.Torus.Write); err != nil {
			return err
		}
	case proofs.CountingArgument:
		m.Kind = manifest.Counting
	default:
		m.Encoding, m.Band = encode.Version, q.Band
	}
	m.Shape = q.shape
	return q.draft.Commit(m)
}
