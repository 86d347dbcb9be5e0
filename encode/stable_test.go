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

func TestClausesStopWhenAsked(t *testing.T) {
	f, err := encode.New(torus.Shape{Symbols: 3, Rows: 1, Columns: 6, WindowRows: 1, WindowColumns: 2}, encode.Options{Exact: true})
	testkit.Must(t, err)
	_, clauses := f.Size()
	for last := 1; last <= clauses; last++ {
		given := 0
		f.Clauses()(func([]cnf.Lit) bool {
			given++
			return given < last
		})
		if given != last {
			t.Fatalf("asked to stop at clause %d, it gave %d", last, given)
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
