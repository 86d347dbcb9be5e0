package certificate_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func formats(t *testing.T) map[torus.Shape]int {
	return map[torus.Shape]int{
		testkit.Sides(t, 3, 40):               1,
		oracle.Multiset(2, 15, 2, 2, 2, 2, 1): 2,
		oracle.Orders(3, 8, 2, 2, 5):          2,
	}
}

func TestEachFamilyIsReadInOneFormat(t *testing.T) {
	for s, want := range formats(t) {
		for format := range 4 {
			var text bytes.Buffer
			testkit.Must(t, certificate.Manifest{Format: format, Shape: s}.Write(&text))
			if _, err := certificate.Read(&text); (err == nil) != (format == want) {
				t.Errorf("%v in format %d: %v", s, format, err)
			}
		}
	}
}

func TestCommitWordsTheAssumptionForTheFamily(t *testing.T) {
	both := []string{certificate.FirstWindow, certificate.FirstStrip}
	for s, format := range formats(t) {
		for k, assumption := range both {
			dir := t.TempDir()
			draft, err := certificate.NewDraft(dir)
			testkit.Must(t, err)
			testkit.Must(t, draft.Commit(certificate.Manifest{Kind: certificate.Counting, Shape: s, Assumptions: []string{assumption}}))
			draft.Discard()
			folder, err := certificate.Open(t.Context(), dir)
			testkit.Must(t, err)
			folder.Close()
			asReleased := slices.Contains(folder.Assumptions, assumption)
			if !folder.Assumes(assumption) || folder.Assumes(both[1-k]) || asReleased != (format == 1) {
				t.Errorf("%v: %q became %q", s, assumption, folder.Assumptions)
			}
		}
	}
}
