package sat

import (
	"errors"
	"testing"

	"github.com/twori/twori/decide/internal/backtrack"
	"github.com/twori/twori/decide/internal/engine"
	"github.com/twori/twori/decide/internal/schedule/campaign"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/solver"
)

// Backtracking only suggests the band, so one that is too narrow must give no verdict.
func TestASuggestedBandRefutesOnlyIfItCannotBeFilled(t *testing.T) {
	q := &engine.Question{Shape: testkit.Sides(t, 5, 24), Solver: solver.Embedded(), Crew: campaign.Alone(1)}
	space, err := backtrack.ForCubes(t.Context(), q.Shape, q.Restriction, false, q.Shape.Cells())
	testkit.Must(t, err)
	a := attempt{Question: q, space: space}
	band := a.bandThatSuffices(t.Context())
	if band != 10 {
		t.Fatalf("the band has %d columns, want 10", band)
	}
	if v, err := a.onBand(t.Context(), band); err != nil || v.Refutation != proofs.CheckedProof {
		t.Errorf("ten columns: %+v, %v", v, err)
	}
	if v, err := a.onBand(t.Context(), 4); !errors.Is(err, errBandFits) || v.Settled() {
		t.Errorf("four columns: %+v, %v", v, err)
	}
}
