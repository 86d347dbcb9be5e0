package debruijn_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/twori/twori/torus"
)

// Users store positions. If this test fails, the code is wrong, not the file.
func TestPositionsNeverChange(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds every small torus")
	}
	var got strings.Builder
	small := sha256.New()
	for _, s := range knownShapes(0, 1<<16) {
		small.Write(rectangle(t, build(t, s), torus.Position{}, s.Rows, s.Columns).Cells)
	}
	fmt.Fprintf(&got, "all of up to 65536 cells %x\n", small.Sum(nil))
	for _, s := range large {
		code, sum := build(t, s), sha256.New()
		for k := range 7 {
			sum.Write(rectangle(t, code, torus.Position{Row: s.Rows / 7 * k, Column: s.Columns / 7 * k}, 40, 400).Cells)
		}
		fmt.Fprintf(&got, "%d %dx%d %dx%d %x\n", s.Symbols, s.Rows, s.Columns, s.WindowRows, s.WindowColumns, sum.Sum(nil))
	}
	if want, _ := os.ReadFile("testdata/checksums.txt"); got.String() != string(want) {
		t.Errorf("the checksums are now\n%s", &got)
	}
}

func TestAShiftedTorusVerifies(t *testing.T) {
	s := words(2, 4, 1<<19, 3, 7)
	code := build(t, s)
	if err := torus.Verify(s, rectangle(t, code, torus.Position{}, s.Rows, s.Columns)); err != nil || !strings.Contains(code.Chain(), "counters shift") {
		t.Errorf("%s: %v", code.Chain(), err)
	}
}
