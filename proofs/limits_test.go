package proofs

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs/internal/prooffile"
	"github.com/twori/twori/torus"
)

func TestLiveClausesStopAtTheirLimitAndDeletionMakesRoom(t *testing.T) {
	c := &checker{live: map[int64][]slot{}}
	clause := c.slots([]cnf.Lit{1, -2})
	c.size = prooffile.MaxLive - 3*prooffile.Overhead - len(clause)
	testkit.Must(t, c.insert(1, clause))
	c.delete(1)
	testkit.Must(t, c.insert(2, clause))
	c.delete(2)
	testkit.WantError(t, c.insert(3, c.slots([]cnf.Lit{1, 2, -2})), "past the limit")
}

func TestIDsArePositive(t *testing.T) {
	c := &checker{live: map[int64][]slot{}}
	testkit.WantError(t, c.apply(&prooffile.Step{ID: 0, Lits: []cnf.Lit{1}}), "not positive")
	testkit.Must(t, c.apply(&prooffile.Step{ID: 1, Lits: []cnf.Lit{1}}))
}

func TestCoverageRefusesInvalidAndLargeShapes(t *testing.T) {
	s := torus.Shape{Symbols: 3, Rows: 1, Columns: 5, WindowRows: 1, WindowColumns: 2}
	testkit.WantError(t, CheckCoverage(t.Context(), s, [][]byte{{0, 1}}, false), "need 6")
	testkit.WantError(t, CheckCoverage(t.Context(), testkit.Sides(t, 1, 3628800), nil, false), "past the limit")
}

func TestACancelledCheckGivesNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	formula := testkit.Formula(t, "p cnf 1 2/1 0/-1 0")
	for name, err := range map[string]error{
		"Check":         Check(ctx, formula, strings.NewReader(""), LRAT),
		"Trim":          Trim(ctx, io.Discard, formula, strings.NewReader("3 1 0 1 0\n"), false),
		"CheckCoverage": CheckCoverage(ctx, testkit.Sides(t, 1, 2), [][]byte{{0}}, true),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s gave %v", name, err)
		}
	}
}
