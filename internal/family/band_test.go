package family_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twori/twori/internal/family"
)

// mostlyLegal returns a band in which a symbol is rarely foreign or repeated too soon.
func mostlyLegal(rng *rand.Rand, n, k int) []byte {
	band := make([]byte, 0, 400)
	for len(band) < cap(band) {
		x := byte(rng.IntN(n))
		switch recent := band[max(len(band)-min(k, n)+1, 0):]; {
		case rng.IntN(200) == 0:
			band = append(band, byte(n+rng.IntN(256-n)>>rng.IntN(9)))
		case !slices.Contains(recent, x) || rng.IntN(100) == 0:
			band = append(band, x)
		}
	}
	return band
}

func TestRollersGiveTheRanks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := 2; n <= 18; n++ {
		for k := 1; k <= 14; k++ {
			for _, s := range []family.Shape{{}, {Words: true}, {OrderIsomorphic: true}} {
				s.Symbols, s.WindowRows, s.WindowColumns = n, 1, k
				f := family.Of(s)
				if f.Check() != nil {
					continue
				}
				if _, fits := f.Size(); !fits {
					continue
				}
				band, step := mostlyLegal(rng, n, k), 1+rng.IntN(k)
				var forwards, backwards []int
				for start := 0; start+k <= len(band); start += step {
					window := slices.Clone(band[start : start+k])
					forwards = append(forwards, rankOrLess(f, window))
					slices.Reverse(window)
					backwards = append(backwards, rankOrLess(f, window))
				}
				if got := family.NewRoller(f)(nil, band, step); !slices.Equal(got, forwards) && !slices.Equal(got, backwards) {
					t.Errorf("%v, step %d: got %v, want %v", f, step, got, forwards)
				}
			}
		}
	}
}

func rankOrLess(f family.Family, window []byte) int {
	if rank, legal := f.Rank(window); legal {
		return rank
	}
	return -1
}

func TestABandShorterThanAWindowHasNone(t *testing.T) {
	if got := family.NewRoller(family.Of(family.Shape{Symbols: 5, WindowRows: 2, WindowColumns: 2}))(nil, []byte{0, 1, 2}, 2); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}
