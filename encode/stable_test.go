package encode_test

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

// Stored proofs name clauses by their places. The sum was taken from the first release.
func TestEncoding1NeverChanges(t *testing.T) {
	const want = "206ee84c7b152e76135900f786857b4bf1dcea386987648dcb59b1ee366978b4"
	sum := sha256.New()
	for _, s := range oracle.ReleasedShapes(16) {
		for _, options := range []encode.Options{{}, {Exact: true}, {Band: 1}, {Band: 3}} {
			f, err := encode.New(s, options)
			testkit.Must(t, err)
			testkit.Must(t, cnf.Write(sum, f.Anchored()))
		}
	}
	if got := fmt.Sprintf("%x", sum.Sum(nil)); got != want {
		t.Errorf("the formulas have the sum %s, want %s", got, want)
	}
}

// The later families are pinned as first written, for the same reason.
func TestEncoding1OfTheLaterFamiliesNeverChanges(t *testing.T) {
	const want = "56dbf619bf9c0ab133782700ac27129229fe38f92ff8c0fe34d55eef9b9e001c"
	sum := sha256.New()
	for _, s := range []torus.Shape{
		oracle.Multiset(3, 10, 2, 2, 2, 1, 2), oracle.Multiset(1, 5, 2, 2, 4, 1), oracle.Multiset(6, 1, 3, 1, 2, 2),
		oracle.Orders(8, 3, 2, 2, 5), oracle.Orders(1, 24, 2, 2, 5), oracle.Orders(2, 3, 1, 3, 4),
	} {
		for _, options := range []encode.Options{{}, {Exact: true}, {Band: 3}} {
			f, err := encode.New(s, options)
			testkit.Must(t, err)
			testkit.Must(t, cnf.Write(sum, f.Anchored()))
		}
	}
	if got := fmt.Sprintf("%x", sum.Sum(nil)); got != want {
		t.Errorf("the formulas have the sum %s, want %s", got, want)
	}
}

func TestClausesStopWhenAsked(t *testing.T) {
	for _, s := range []torus.Shape{testkit.Sides(t, 1, 6), oracle.Multiset(1, 3, 1, 2, 1, 2), oracle.Orders(1, 2, 1, 2, 3)} {
		f, err := encode.New(s, encode.Options{Exact: true})
		testkit.Must(t, err)
		_, clauses := f.Size()
		for last := 1; last <= clauses; last++ {
			given := 0
			f.Clauses()(func([]cnf.Lit) bool {
				given++
				return given < last
			})
			if given != last {
				t.Fatalf("%v: asked to stop at clause %d, it gave %d", s, last, given)
			}
		}
	}
}

func TestNewRefusesWindowsThatNeedTooManyClauses(t *testing.T) {
	for _, s := range []torus.Shape{oracle.Multiset(1, 5456, 1, 32, 30, 3), oracle.Orders(1, 5040, 1, 7, 8)} {
		_, err := encode.New(s, encode.Options{})
		testkit.WantError(t, err, "clauses, past the limit")
		_, err = encode.New(s, encode.Options{Band: 40})
		testkit.Must(t, err)
	}
}

func TestCommentsAreTrueOfTheLaterFamilies(t *testing.T) {
	for s, wants := range map[torus.Shape][]string{
		oracle.Multiset(4, 15, 2, 2, 1, 1, 2, 1): {"from 241: one for each pair of cells,", "first 4 clauses fix the window at (0, 0) to 0212"},
		oracle.Orders(3, 8, 2, 2, 6):             {"from 145: one for each pair of cells in a window", "from 241:", "first 3 clauses give the window at (0, 0) the relative order of 0213"},
		oracle.Orders(1, 24, 2, 2, 5):            {"no symmetry is broken"},
	} {
		f, err := encode.New(s, encode.Options{})
		testkit.Must(t, err)
		text := strings.Join(f.Comments(true), "\n")
		for _, want := range wants {
			if !strings.Contains(text, want) {
				t.Errorf("%q is not in\n%s", want, text)
			}
		}
	}
}

func TestNewRefusesInvalidAndLargeShapes(t *testing.T) {
	_, err := encode.New(torus.Shape{Symbols: 5, Rows: 5, Columns: 25, WindowRows: 2, WindowColumns: 2}, encode.Options{})
	testkit.WantError(t, err, "need 120")
	_, err = encode.New(testkit.Sides(t, 8, 5040), encode.Options{})
	testkit.WantError(t, err, "past the limit")
	_, err = encode.New(testkit.Sides(t, 1, 3628800), encode.Options{Band: 9})
	testkit.WantError(t, err, "past the limit")
}

func TestCommentsNameTheBandAndTheSymmetry(t *testing.T) {
	for _, band := range []int{0, 3} {
		f, err := encode.New(testkit.Sides(t, 5, 24), encode.Options{Band: band})
		testkit.Must(t, err)
		for anchored, symmetry := range map[bool]string{false: "no symmetry is broken", true: "window at (0, 0) to 0213"} {
			text := strings.Join(f.Comments(anchored), "\n")
			if !strings.Contains(text, symmetry) || strings.Contains(text, "only a band") != (band > 0) {
				t.Errorf("band %d, anchored %t:\n%s", band, anchored, text)
			}
		}
	}
}
