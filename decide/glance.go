package decide

import (
	"context"
	"fmt"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/search"
	"github.com/twori/twori/proofs"
)

// glance is a moment's work on one core. It refutes the shapes whose strips soon die out
// or cannot reach all windows, which spares them the wait for cover and join.
func (q *question) glance(ctx context.Context) (Answer, error) {
	if q.needsBacktracking() {
		return Answer{}, nil
	}
	b, err := q.backtracker(ctx)
	if refuse.IsLimit(err) {
		return Answer{}, nil // A later stage may take a larger shape, or will say so itself.
	}
	if err != nil {
		return Answer{Engine: Backtrack}, err
	}
	if most, confined := b.Confined(ctx); confined {
		return Answer{Status: Impossible, Evidence: proofs.ExhaustiveSearch, Engine: Backtrack, Reason: fmt.Sprintf(
			"From %s, all strips that can follow show at most %d of the %d windows. %s", b.describeRoots(), most, q.shape.Cells(), restsOnSearch)}, nil
	}
	cells := int64(q.shape.Cells())
	budget, nodes := min(cells*cells/4, 1<<23), int64(0)
	for root, cube := range b.Roots() {
		out, err := b.Explore(ctx, root, search.Branch{Cube: cube}, budget-nodes, false)
		if nodes += out.Nodes; err != nil || len(out.Rest) > 0 {
			return Answer{Engine: Backtrack}, err
		}
		if out.Torus != nil {
			return b.found(b.orient(out.Torus)), nil
		}
	}
	return b.exhausted(nodes), nil
}
