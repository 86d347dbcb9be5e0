package family

import (
	"fmt"
	"math/bits"
)

// permutations are the strings of k different symbols: shorthand permutations if k = n-1,
// and otherwise k-permutations.
type permutations struct{ sizes }

func (f permutations) String() string {
	if f.Shorthand() {
		return fmt.Sprintf("permutations of %d symbols", f.n)
	}
	return fmt.Sprintf("%d-permutations of %d symbols", f.k, f.n)
}

func (f permutations) Check() error {
	if f.k >= f.n {
		return fmt.Errorf("a shorthand permutation of %d symbols has %d", f.n, f.n-1)
	}
	return nil
}

func (permutations) ByOrder() bool                { return false }
func (permutations) Copies(byte) int              { return 1 }
func (f permutations) Shorthand() bool            { return f.k == f.n-1 }
func (f permutations) Relabellings() Relabellings { return Relabellings{Symbols: f.n} }

func (f permutations) Size() (int, bool) {
	return product(f.k, func(place int) int { return f.n - place })
}

func (f permutations) Rank(window []byte) (rank int, legal bool) {
	var seen uint64
	for place, x := range window {
		bit := uint64(1) << (x & 63)
		if int(x) >= f.n || seen&bit != 0 {
			return 0, false
		}
		rank = rank*(f.n-place) + int(x) - bits.OnesCount64(seen&(bit-1))
		seen |= bit
	}
	return rank, true
}
