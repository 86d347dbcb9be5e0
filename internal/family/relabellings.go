package family

import (
	"bytes"
	"slices"
)

// Relabellings are a group of permutations of the symbols.
type Relabellings struct {
	Symbols int

	// Kin gives, for each symbol, the least one with which it may be exchanged. The group
	// has every relabelling that keeps each symbol among its kin.
	Kin [MaxSymbols]byte

	// Reversal says that it also has the one that turns x into n-1-x.
	Reversal bool
}

// Has reports whether the group holds the permutation that turns x into images[x].
func (r Relabellings) Has(images []byte) bool {
	keepsKin, reverses := true, r.Reversal
	for x, image := range images {
		keepsKin = keepsKin && r.Kin[image] == r.Kin[x]
		reverses = reverses && int(image) == r.Symbols-1-x
	}
	return keepsKin || reverses
}

// Least returns the least image of some cells. The start of a least image is a least image too.
func (r Relabellings) Least(cells []byte) []byte {
	least := r.leastAmongKin(cells)
	if !r.Reversal {
		return least
	}
	reversed := r.leastAmongKin(r.Reversed(cells))
	return slices.MinFunc([][]byte{least, reversed}, bytes.Compare)
}

// Reversed returns the cells with each x turned into n-1-x.
func (r Relabellings) Reversed(cells []byte) []byte {
	reversed := make([]byte, len(cells))
	for k, x := range cells {
		reversed[k] = byte(r.Symbols-1) - x
	}
	return reversed
}

// leastAmongKin gives each symbol, as it first appears, the least name of its kin that is still free.
func (r Relabellings) leastAmongKin(cells []byte) []byte {
	var named, taken [MaxSymbols]bool
	var names [MaxSymbols]byte
	least := make([]byte, len(cells))
	for k, x := range cells {
		if !named[x] {
			name := r.Kin[x]
			for taken[name] || r.Kin[name] != r.Kin[x] {
				name++
			}
			names[x], named[x], taken[name] = name, true, true
		}
		least[k] = names[x]
	}
	return least
}

// Order is the number of relabellings. It overflows past 20 symbols of one kin.
func (r Relabellings) Order() uint64 {
	order := uint64(1)
	for x := range r.Symbols {
		order *= uint64(bytes.Count(r.Kin[:x+1], r.Kin[x:x+1]))
	}
	if r.Reversal {
		order *= 2
	}
	return order
}
