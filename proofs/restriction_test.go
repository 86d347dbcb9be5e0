package proofs_test

import (
	"bytes"
	"testing"

	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

func TestGateRefusesSymmetryThatDoesNotHold(t *testing.T) {
	s, strip := testkit.Sides(t, 2, 3), [][]byte{{0, 1}}
	testkit.Must(t, proofs.CheckCoverageUnder(t.Context(), s, strip, proofs.Assumptions{ByStrips: true}))
	for _, assumed := range []proofs.Assumptions{{ByStrips: true}, {SortedLines: true}} {
		assumed.Restriction.Repeat = "ab"
		testkit.WantError(t, proofs.CheckCoverageUnder(t.Context(), s, strip, assumed), "under a restriction")
	}
	err := proofs.CheckCoverageUnder(t.Context(), testkit.Sides(t, 4, 30), [][]byte{{0, 1, 2, 3}}, proofs.Assumptions{SortedLines: true})
	testkit.WantError(t, err, "cannot be sorted")
}

func TestCoverageKeepsToWhatIsAssumed(t *testing.T) {
	s := testkit.Sides(t, 2, 3)
	given := torus.Restriction{Given: &torus.Grid{Rows: 2, Columns: 1, Cells: []byte{2, torus.Free}}}
	for _, c := range []struct {
		proofs.Assumptions
		cubes [][]byte
	}{
		{proofs.Assumptions{Restriction: given}, [][]byte{{2, 0}, {2, 1}}},
		{proofs.Assumptions{Restriction: torus.Restriction{RepeatColumns: "aab"}}, [][]byte{{0, 1, 0}}},
		{proofs.Assumptions{SortedLines: true}, [][]byte{{0, 1, 0, 2, 1, 2}}},
	} {
		testkit.Must(t, proofs.CheckCoverageUnder(t.Context(), s, c.cubes, c.Assumptions))
		testkit.WantError(t, proofs.CheckCoverageUnder(t.Context(), s, c.cubes[1:], c.Assumptions), "a cube is missing")
		testkit.WantError(t, proofs.CheckCoverage(t.Context(), s, c.cubes, false), "a cube is missing")
	}
	err := proofs.CheckCoverageUnder(t.Context(), s, nil, proofs.Assumptions{Restriction: torus.Restriction{Repeat: "abc"}})
	testkit.WantError(t, err, "has 3 letters")
}

func TestGateHoldsAStoredTorusToItsRestriction(t *testing.T) {
	f := forge(t, "4x1260")
	f.write(certificate.File, bytes.Replace(f.read(certificate.File), []byte(`"format": 1,`), []byte(`"format": 3, "restriction": {"repeat": "aabb"},`), 1))
	f.wantRejected("rows 0 and 1 differ")
}
