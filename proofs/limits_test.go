package proofs

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs/internal/prooffile"
	"github.com/twori/twori/torus"
)

func emptyChecker(t *testing.T) *checker {
	t.Helper()
	c, err := newChecker(t.Context(), new(cnf.Formula))
	testkit.Must(t, err)
	return c
}

func TestLiveClausesStopAtTheirLimitAndDeletionMakesRoom(t *testing.T) {
	c := emptyChecker(t)
	insert := func(id int64, lits ...cnf.Lit) error {
		c.live.added[id] = c.appendSlots(nil, lits)
		return c.count(id, c.live.added[id])
	}
	c.size = prooffile.MaxLive - 3*prooffile.Overhead - 2
	testkit.Must(t, insert(1, 1, -2))
	c.delete(1)
	testkit.Must(t, insert(2, 1, -2))
	c.delete(2)
	testkit.WantError(t, insert(3, 1, 2, -2), "past the limit")
}

func TestIDsArePositive(t *testing.T) {
	c := emptyChecker(t)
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

// Where m divides the length, all gaps of a symbol can be short.
func TestShortGapsAllowEveryWayToFillARow(t *testing.T) {
	for columns, want := range map[int][]int{10: {8}, 16: {8}, 12: {0, 1, 2, 3, 4, 5, 6}} {
		if got := slices.Sorted(slices.Values(shortGaps(6, columns))); !slices.Equal(got, want) {
			t.Errorf("%d columns: %v, want %v", columns, got, want)
		}
	}
}
