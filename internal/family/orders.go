package family

import (
	"fmt"
	"slices"
)

// orders are the k! relative orders of k different symbols out of n.
type orders struct{ sizes }

func (f orders) String() string {
	return fmt.Sprintf("relative orders of %d out of %d symbols", f.k, f.n)
}

func (f orders) Check() error {
	if f.k > f.n {
		return fmt.Errorf("there are only %d different symbols to put in it", f.n)
	}
	return nil
}

func (orders) ByOrder() bool   { return true }
func (orders) Shorthand() bool { return false }
func (orders) Copies(byte) int { return 1 }

func (f orders) Size() (int, bool) {
	return product(f.k, func(place int) int { return f.k - place })
}

// Relabellings has only the reversal: any other would turn some pairs round and not others.
func (f orders) Relabellings() Relabellings {
	r := Relabellings{Symbols: f.n, Reversal: true}
	for x := range byte(f.n) {
		r.Kin[x] = x
	}
	return r
}

func (f orders) Rank(window []byte) (rank int, legal bool) {
	for place, x := range window {
		if int(x) >= f.n {
			return 0, false
		}
		smaller := 0
		for _, later := range window[place+1:] {
			if later == x {
				return 0, false
			}
			if later < x {
				smaller++
			}
		}
		rank = rank*(len(window)-place) + smaller
	}
	return rank, true
}

// RelativeOrder turns each symbol into the number of smaller ones, so equal symbols stay equal.
func RelativeOrder(symbols []byte) []byte {
	sorted, order := slices.Sorted(slices.Values(symbols)), make([]byte, len(symbols))
	for place, symbol := range symbols {
		order[place] = byte(slices.Index(sorted, symbol))
	}
	return order
}
