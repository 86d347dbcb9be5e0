package cycles_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/graphs"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func bits(t *testing.T, c cycles.Multiversal) []byte {
	seq, err := c.Bits()
	testkit.Must(t, err)
	return slices.Collect(seq)
}

func TestMultiversalExamplesOfThePaper(t *testing.T) {
	for c, want := range map[cycles.Multiversal]string{
		{M: 3, K: 1}:                  "000001010011100101110111",
		{M: 3, K: 2}:                  "000000001001010010011011100100101101110110111111",
		{M: 3, K: 1, Unlabeled: true}: "000001010011",
		{M: 3, K: 2, Unlabeled: true}: "000000001001010010011011",
	} {
		if got := torus.Alphabet(nil).Format(bits(t, c)); got != want {
			t.Errorf("%+v: %s", c, got)
		}
	}
	gray := []byte{0, 0, 0, 1, 1, 1, 1, 0}
	testkit.WantError(t, cycles.Multiversal{M: 2, K: 1}.Verify(gray), "word 11 starts twice at 1 modulo 2")
}

func TestMultiversalCyclesVerifyAndNoChangedOneDoes(t *testing.T) {
	for size := range 7 * 3 * 2 {
		c := cycles.Multiversal{M: size%7 + 1, K: size/7%3 + 1, Unlabeled: size >= 21}
		cycle := bits(t, c)
		testkit.Must(t, c.Verify(cycle))
		testkit.WantError(t, c.Verify(cycle[1:]), "bits, not")
		for at := 0; at < len(cycle) && c.M > 1; at += 5 {
			if cycle[at] ^= 1; c.Verify(cycle) == nil {
				t.Fatalf("%+v: bit %d may change", c, at)
			}
			cycle[at] ^= 1
		}
	}
	_, err := cycles.Multiversal{M: 60, K: 1 << 40}.Bits()
	testkit.WantError(t, err, "limit")
}

func TestMatchingCyclesExistUnlessPerfect(t *testing.T) {
	for n := 1; n <= 9; n++ {
		for k := 1; k <= n; k++ {
			cycle, err := cycles.Matchings(t.Context(), n, k)
			if n == 2*k && n >= 4 {
				if !errors.Is(err, cycles.ErrNoCycle) {
					t.Errorf("n = %d, k = %d: %v", n, k, err)
				}
				continue
			}
			testkit.Must(t, err)
			windows := map[string]bool{}
			for at := range cycle {
				windows[fmt.Sprint(append(cycle[at:min(at+k, len(cycle)):min(at+k, len(cycle))], cycle[:k-1]...)[:k])] = true
			}
			if count, _ := graphs.CountMatchings(n, k); int64(len(windows)) != count {
				t.Errorf("n = %d, k = %d: %d windows, want %d", n, k, len(windows), count)
			}
		}
	}
}

func TestVerifyMatchingsNamesTheFault(t *testing.T) {
	cycle, err := cycles.Matchings(t.Context(), 5, 2)
	testkit.Must(t, err)
	testkit.WantError(t, cycles.VerifyMatchings(5, 2, cycle[1:]), "29 edges")
	testkit.WantError(t, cycles.VerifyMatchings(5, 2, slices.Repeat(cycle[:2], 15)), "at position 0 and again at 2")
	cycle[4] = cycle[3]
	testkit.WantError(t, cycles.VerifyMatchings(5, 2, cycle), "position 3 are no matching")
}

func TestReadMatchings(t *testing.T) {
	for text, want := range map[string]string{
		"0-1 0-2 1-2\n":                        "[0-1 0-2 1-2]",
		"My cycle\r\n1-0,\r\n2 - 0 # x\r\n1-2": "[0-1 0-2 1-2]",
		"[[1, 2], [1, 3], [2, 3]]":             "[0-1 0-2 1-2]",
		"u,v\n0,1\n0,2\n1,2":                   "[0-1 0-2 1-2]",
		"0-1 0-2 x-2\n":                        `line 1: found "x-2"`,
		"0-1\n0 2 1 2":                         "line 2",
		"0-1\n0,,2\n1,2":                       "line 2: a cell is empty",
		"0-1,,0-2,1-2":                         "line 1: a cell is empty",
		"[[0,1],[0,,2],[1,2]]":                 "line 1: a cell is empty",
		",,0,1,,\n,,,,\n,,0,2,,\n,,1,2,,":      "[0-1 0-2 1-2]",
		"# nothing":                            "no edge",
	} {
		if got := fmt.Sprint(cycles.ReadMatchings(strings.NewReader(text))); !strings.Contains(got, want) {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func FuzzReadMatchings(f *testing.F) {
	f.Add("title\n0-1 (0, 2) 1-2 # x")
	f.Fuzz(func(t *testing.T, text string) {
		cycle, err := cycles.ReadMatchings(strings.NewReader(text))
		if err == nil && cycles.VerifyMatchings(3, 1, cycle) == nil && len(cycle) != 3 {
			t.Errorf("accepted %v", cycle)
		}
	})
}

func TestRings(t *testing.T) {
	for _, size := range [][3]int{{2, 1, 1}, {3, 2, 1}, {5, 2, 2}, {6, 1, 5}, {7, 2, 3}, {7, 3, 2}, {7, 6, 1}, {7, 2, 2}, {9, 4, 2}} {
		shapes, err := torus.Shapes(torus.Shape{Symbols: size[0], WindowRows: size[1], WindowColumns: size[2]})
		testkit.Must(t, err)
		for _, s := range shapes {
			g, err := cycles.Ring(t.Context(), s)
			if s.Rows == s.WindowRows || s.Columns == s.WindowColumns {
				testkit.Must(t, err)
				testkit.Must(t, torus.Verify(s, g))
			} else if !errors.Is(err, cycles.ErrNoRing) {
				t.Errorf("%v: %v", s, err)
			}
		}
	}
}

func ExampleMatchings() {
	fmt.Println(cycles.Matchings(context.Background(), 3, 1))
	// Output: [0-1 0-2 1-2] <nil>
}

func ExampleShorthand() {
	fmt.Println(cycles.Shorthand(context.Background(), 3))
	// Output: [0 1 0 2 1 2] <nil>
}
