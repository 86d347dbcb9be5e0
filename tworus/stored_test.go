package tworus_test

import (
	"io"
	"math/big"
	"slices"
	"testing"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/graphs"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
	"github.com/twori/twori/tworus"
)

func read(tb testing.TB, r io.Reader, size int) []byte {
	buf := make([]byte, size)
	_, err := io.ReadFull(r, buf)
	testkit.Must(tb, err)
	return buf
}

// conform is the suite for any Source. It returns the verified grid.
func conform(t *testing.T, source tworus.Source) *torus.Grid {
	s, err := tworus.Shape(source)
	testkit.Must(t, err)
	g, err := tworus.Grid(source)
	testkit.Must(t, err)
	testkit.Must(t, torus.Verify(s, g))
	if width, err := tworus.Blocks(s.Symbols, g); err != nil || width<<(s.WindowColumns-1) != s.Columns {
		t.Errorf("blocks of %d columns, %v", width, err)
	}
	for _, from := range []int{0, 1, s.Columns / 2, s.Columns - 1} {
		window := make([]byte, 2*min(s.Columns+3, 1000))
		g.Window(window, 0, from, len(window)/2)
		start := big.NewInt(int64(from))
		rows := append(read(t, source.Reader(tworus.TopRow, start), len(window)/2), read(t, source.Reader(tworus.BottomRow, start), len(window)/2)...)
		if string(rows) != torus.Alphabet(nil).Format(window) {
			t.Errorf("n = %d: the rows from column %d differ from the raw columns", s.Symbols, from)
		}
	}
	return g
}

func TestAlgorithm2IsTheProduct(t *testing.T) {
	for n := 3; n <= 11 && (n < 11 || !testing.Short()); n += 2 {
		m := n / 2
		cycle, err := cycles.Matchings(t.Context(), n, m)
		testkit.Must(t, err)
		slices.Reverse(cycle) // Any universal cycle will do.
		source, err := tworus.FromCycle(n, cycle)
		testkit.Must(t, err)
		got := conform(t, source)
		if n == 11 {
			break
		}
		bits, err := cycles.Multiversal{M: m, K: len(cycle) / m, Unlabeled: true}.Bits()
		testkit.Must(t, err)
		want, err := tworus.Product(slices.Repeat(cycle, 1<<(m-1)), slices.Collect(bits))
		if err != nil || !slices.Equal(got.Cells, want.Cells) {
			t.Errorf("n = %d: the product differs, %v", n, err)
		}
	}
}

func TestBadRequests(t *testing.T) {
	for n, cause := range map[int]string{1: "empty", 4: "twori cycle shorthand", 13: "limit", 37: "limit", -3: "must be odd"} {
		_, err := tworus.FromCircuit(t.Context(), n)
		testkit.WantError(t, err, cause)
	}
	_, err := tworus.FromCycle(3, []graphs.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 1}})
	testkit.WantError(t, err, "again at 2")
	_, err = tworus.Product([]graphs.Edge{{U: 1, V: 0}}, []byte{0})
	testkit.WantError(t, err, "not an edge")
	ring, err := cycles.Ring(t.Context(), testkit.Sides(t, 2, 60))
	testkit.Must(t, err)
	_, err = tworus.Blocks(5, ring)
	testkit.WantError(t, err, "no 2 matching blocks")
}
