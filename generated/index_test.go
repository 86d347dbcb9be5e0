package generated_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twori/twori/generated/tworus11"
	"github.com/twori/twori/generated/tworus13"
	"github.com/twori/twori/generated/tworus15"
	"github.com/twori/twori/generated/tworus17"
	"github.com/twori/twori/generated/tworus19"
	"github.com/twori/twori/generated/tworus3"
	"github.com/twori/twori/generated/tworus5"
	"github.com/twori/twori/generated/tworus7"
	"github.com/twori/twori/generated/tworus9"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/tworus"
)

type index struct {
	n       int
	columns uint64
	at      func([]byte, int, uint64) ([]byte, error)
	locate  func([]byte) (int, uint64, error)
	fill    func([]byte, uint64) uint64
}

var indexes = []index{
	{tworus3.N, tworus3.Columns, tworus3.At, tworus3.Locate, tworus3.Fill},
	{tworus5.N, tworus5.Columns, tworus5.At, tworus5.Locate, tworus5.Fill},
	{tworus7.N, tworus7.Columns, tworus7.At, tworus7.Locate, tworus7.Fill},
	{tworus9.N, tworus9.Columns, tworus9.At, tworus9.Locate, tworus9.Fill},
	{tworus11.N, tworus11.Columns, tworus11.At, tworus11.Locate, tworus11.Fill},
	{tworus13.N, tworus13.Columns, tworus13.At, tworus13.Locate, tworus13.Fill},
	{tworus15.N, tworus15.Columns, tworus15.At, tworus15.Locate, tworus15.Fill},
	{tworus17.N, tworus17.Columns, tworus17.At, tworus17.Locate, tworus17.Fill},
	{tworus19.N, tworus19.Columns, tworus19.At, tworus19.Locate, tworus19.Fill},
}

// agree holds At and Locate to the library, in both rows of some columns.
func (x index) agree(t *testing.T, library *tworus.Explicit, first, count uint64) {
	var got, want []byte
	for k := range 2 * count {
		row, column := int(k%2), (first+k/2)%x.columns
		want, _ = library.At(want[:0], row, column)
		var err error
		if got, err = x.at(got[:0], row, column); err != nil || !bytes.Equal(got, want) {
			t.Fatalf("row %d, column %d holds %v, but At gives %v, %v", row, column, want, got, err)
		}
		for _, permutation := range [][]byte{want, want[:x.n-1]} {
			if r, c, err := x.locate(permutation); err != nil || r != row || c != column {
				t.Fatalf("row %d, column %d holds %v, but Locate gives %d, %d, %v", row, column, permutation, r, c, err)
			}
		}
	}
}

// nearJoin returns a window whose later columns are in order, which a random one
// almost never is.
func nearJoin(rng *rand.Rand, n int) []byte {
	byColumns := rng.Perm(n)
	if rng.IntN(2) == 0 {
		zero := slices.Index(byColumns, 0)
		byColumns[0], byColumns[zero] = 0, byColumns[0]
	}
	slices.Sort(byColumns[rng.IntN(n) : n-1])
	window := make([]byte, n-1)
	for k, symbol := range byColumns[:n-1] {
		window[k/2+k%2*(n/2)] = byte(symbol)
	}
	return window
}

func TestIndexesMatchTheLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, x := range indexes {
		library, err := tworus.New(x.n)
		testkit.Must(t, err)
		if x.n <= 9 {
			x.agree(t, library, 0, x.columns)
			continue
		}
		around := func(column uint64) { x.agree(t, library, column+x.columns-uint64(x.n), uint64(2*x.n)) }
		for seam := uint64(0); seam < x.columns; seam += x.columns >> (x.n/2 - 1) {
			around(seam)
		}
		for range 1500 {
			_, column, err := library.Locate(nearJoin(rng, x.n))
			testkit.Must(t, err)
			around(column)
			x.agree(t, library, rng.Uint64N(x.columns), 2)
		}
	}
}

func TestFillMatchesAtAndStaysInItsBuffer(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, x := range indexes {
		const guard = "past the end"
		var window []byte
		for range 100 {
			size, column := rng.IntN(1<<rng.IntN(15)), rng.Uint64N(x.columns)
			buf := append(make([]byte, 2*size), guard...)
			x.fill(buf[:2*size], column)
			if string(buf[2*size:]) != guard {
				t.Fatalf("n = %d: %d columns from %d run past the buffer", x.n, size, column)
			}
			for k := range size {
				window, _ = x.at(window[:0], 0, (column+uint64(k))%x.columns)
				if buf[2*k] != window[0] || buf[2*k+1] != window[x.n/2] {
					t.Fatalf("n = %d: of %d columns from %d, number %d differs", x.n, size, column, k)
				}
			}
		}
	}
}

func TestAtRefusesPositionsOutside(t *testing.T) {
	for _, x := range indexes {
		for _, p := range []struct {
			row    int
			column uint64
		}{{-1, 0}, {2, 0}, {0, x.columns}, {1, 1<<64 - 1}} {
			dst, err := x.at([]byte("kept"), p.row, p.column)
			testkit.WantError(t, err, "outside the tworus")
			if string(dst) != "kept" {
				t.Errorf("n = %d, %v: dst is now %q", x.n, p, dst)
			}
		}
		if dst, _ := x.at([]byte("kept"), 0, 0); len(dst) != 4+x.n || string(dst[:4]) != "kept" {
			t.Errorf("n = %d: At does not append, but gives %q", x.n, dst)
		}
	}
}

func TestLocateRefusesEveryWrongSymbol(t *testing.T) {
	for _, x := range indexes {
		for _, size := range []int{0, x.n - 2, x.n + 1} {
			_, _, err := x.locate(make([]byte, size))
			testkit.WantError(t, err, "without its last")
		}
		good, _ := x.at(nil, 1, x.columns/3)
		for _, size := range []int{x.n - 1, x.n} {
			for k := range size * 256 {
				place, symbol := k/256, byte(k)
				if symbol == good[place] || slices.Contains(good[size:], symbol) {
					continue
				}
				bad := slices.Clone(good[:size])
				bad[place] = symbol
				_, _, err := x.locate(bad)
				testkit.WantError(t, err, "repeated or too large")
			}
		}
	}
}

func TestIndexesAllocateNothing(t *testing.T) {
	for _, x := range indexes {
		buf := make([]byte, 0, x.n)
		if count := testing.AllocsPerRun(10, func() {
			permutation, _ := x.at(buf, 1, x.columns-1)
			_, _, _ = x.locate(permutation)
			_, _, _ = x.locate(permutation[:1])
		}); count != 0 {
			t.Errorf("n = %d: %v allocations", x.n, count)
		}
	}
}
