package decide_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

func settle(t *testing.T, s torus.Shape, options decide.Options) decide.Answer {
	t.Helper()
	a, err := decide.Settle(t.Context(), s, options)
	if err != nil {
		t.Fatalf("%v: %v", s, err)
	}
	return a
}

func TestEnginesAgreeWithPlainBacktracking(t *testing.T) {
	for _, s := range oracle.SmallShapes(24) {
		want, least, count := decide.Impossible, "", uint64(0)
		for g := range oracle.Tori(t.Context(), s) {
			if count++; count == 1 {
				want, least = decide.Exists, g.String()
			}
			if count > 20_000 {
				break
			}
		}
		for _, engine := range []decide.Engine{decide.Auto, decide.Backtrack, decide.SAT, decide.Construct} {
			a := settle(t, s, decide.Options{Engine: engine})
			if a.Status != want && (engine != decide.Construct || a.Status != decide.Unknown) {
				t.Errorf("%v: %s says %s, want %s", s, engine, a.Status, want)
			}
		}
		if a := settle(t, s, decide.Options{Least: true}); a.Status != want || a.Torus != nil && a.Torus.String() != least {
			t.Errorf("%v: the least torus is\n%vwant\n%s", s, a.Torus, least)
		}
		if count <= 20_000 {
			if a := settle(t, s, decide.Options{Count: true}); a.Count != count {
				t.Errorf("%v: counted %d, want %d", s, a.Count, count)
			}
		}
	}
}

func TestReferenceCounts(t *testing.T) {
	for s, want := range map[torus.Shape]uint64{
		{Rows: 2, Columns: 3}: 8, {Rows: 1, Columns: 24}: 384, {Rows: 4, Columns: 6}: 11664,
		{Rows: 3, Columns: 4, WindowRows: 1, WindowColumns: 2}: 256,
	} {
		if a := settle(t, testkit.Shape(t, s), decide.Options{Count: true}); a.Count != want {
			t.Errorf("%v: counted %d, want %d", a.Shape, a.Count, want)
		}
	}
}

func TestLeastToriOfThePaper(t *testing.T) {
	for _, rows := range []int{2, 4, 6, 8} {
		if rows == 6 && testing.Short() {
			continue
		}
		want, err := os.ReadFile(fmt.Sprintf("testdata/least-%dx%d.txt", rows, 120/rows))
		testkit.Must(t, err)
		if got := settle(t, testkit.Sides(t, rows, 120/rows), decide.Options{Least: true}).Torus; got.String() != string(want) {
			t.Errorf("got\n%vwant\n%s", got, want)
		}
	}
}

func TestJobsDoNotChangeTheTorus(t *testing.T) {
	for _, options := range []decide.Options{{Engine: decide.Auto}, {Engine: decide.Backtrack}} {
		s, first := testkit.Sides(t, 8, 15), ""
		for _, options.Jobs = range []int{1, 7} {
			got := settle(t, s, options).Torus.String()
			if options.Jobs == 1 {
				first = got
			} else if got != first {
				t.Errorf("%s: %d jobs give another torus", options.Engine, options.Jobs)
			}
		}
	}
}

func TestRunningOutOfTimeIsUnknown(t *testing.T) {
	s := testkit.Sides(t, 70, 72)
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if a, err := decide.Settle(ctx, s, decide.Options{}); err != nil || a.Status != decide.Unknown || a.Evidence != "" {
		t.Errorf("got %+v, %v", a, err)
	}
	ctx, cancel = context.WithCancel(t.Context())
	cancel()
	if _, err := decide.Settle(ctx, s, decide.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCertificatesReplaceOnlyCertificates(t *testing.T) {
	dir := t.TempDir()
	for _, engine := range []decide.Engine{decide.Auto, decide.Construct} {
		a := settle(t, testkit.Sides(t, 3, 40), decide.Options{Engine: engine, ProofDir: dir})
		found, err := proofs.CheckCertificate(t.Context(), dir, proofs.CheckOptions{})
		if err != nil || found.Evidence != a.Evidence {
			t.Errorf("%s: %+v, %v", engine, found, err)
		}
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("left behind: %v", entries)
	}
	testkit.Must(t, os.WriteFile(dir+"/manifest.json", []byte("mine"), 0o600))
	_, err := decide.Settle(t.Context(), testkit.Sides(t, 3, 40), decide.Options{ProofDir: dir})
	testkit.WantError(t, err, "not part of a certificate")
}

func Example() {
	s, _ := torus.Shape{Rows: 5, Columns: 24}.Complete()
	a, err := decide.Settle(context.Background(), s, decide.Options{})
	fmt.Println(a.Status, a.Evidence, err)
	// Output: impossible checked-proof <nil>
}
