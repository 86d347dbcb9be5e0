package backtrack

import "github.com/twori/twori/internal/family"

// A rule gives the mask of symbols that it allows in a cell, from the path so far.
// Rules serve the rarer constraints; those of permutations and words are built into the walker.
type rule func(w *walker) uint64

// withinCopies allows the symbols of which the earlier cells of a window leave a copy.
func withinCopies(members family.Family, earlier []int32) rule {
	copies := make([]byte, members.Symbols())
	for x := range copies {
		copies[x] = byte(members.Copies(byte(x)))
	}
	return func(w *walker) uint64 {
		var held [family.MaxSymbols]byte
		var spent uint64
		for _, p := range earlier {
			x := w.value[p]
			held[x]++
			if held[x] == copies[x] {
				spent |= 1 << x
			}
		}
		return ^spent
	}
}

// above allows the symbols that are greater than that of an earlier cell.
func above(place int) rule {
	return func(w *walker) uint64 { return ^uint64(1) << w.value[place] }
}

// like allows only the symbol of an earlier cell.
func like(place int) rule {
	return func(w *walker) uint64 { return 1 << w.value[place] }
}
