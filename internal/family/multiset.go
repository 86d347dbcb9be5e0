package family

import (
	"fmt"
	"math"
	"math/bits"
	"strings"
)

// multiset has the arrangements of a content. A window leaves out the last symbol.
type multiset struct {
	sizes
	content Content
}

func (f multiset) String() string { return fmt.Sprintf("permutations of the content %v", f.content) }

func (f multiset) Check() error {
	if f.k != f.content.Total()-1 {
		return fmt.Errorf("a shorthand permutation of the content %v has %d", f.content, f.content.Total()-1)
	}
	return nil
}

func (multiset) ByOrder() bool            { return false }
func (multiset) Shorthand() bool          { return true }
func (f multiset) Copies(symbol byte) int { return int(f.content.copies[symbol]) }

// Relabellings exchange symbols that have equally many copies.
func (f multiset) Relabellings() Relabellings {
	r, copies := Relabellings{Symbols: f.n}, f.content.copies
	for x := range len(copies) {
		r.Kin[x] = byte(strings.IndexByte(copies, copies[x]))
	}
	return r
}

// Size adds one symbol at a time. Each step gives the size for a smaller content, so each
// division is exact.
func (f multiset) Size() (int, bool) {
	size, total := 1, 0
	for _, copies := range []byte(f.content.copies) {
		for have := range int(copies) {
			total++
			var ok bool
			if size, ok = scale(size, total, have+1); !ok {
				return 0, false
			}
		}
	}
	return size, true
}

// Rank uses that the share of the arrangements that start with a symbol is its share of the copies.
func (f multiset) Rank(window []byte) (rank int, legal bool) {
	var counts [MaxSymbols]byte
	left := counts[:copy(counts[:], f.content.copies)]
	total := f.content.Total()
	arrangements, _ := f.Size()
	for _, x := range window {
		if int(x) >= len(left) || left[x] == 0 {
			return 0, false
		}
		smaller := 0
		for _, copies := range left[:x] {
			smaller += int(copies)
		}
		before, _ := scale(arrangements, smaller, total)
		rank += before
		arrangements, _ = scale(arrangements, int(left[x]), total)
		left[x]--
		total--
	}
	return rank, true
}

// scale returns x·times/over, unless an int cannot hold that.
func scale(x, times, over int) (int, bool) {
	high, low := bits.Mul64(uint64(x), uint64(times))
	if high >= uint64(over) {
		return 0, false
	}
	quotient, _ := bits.Div64(high, low, uint64(over))
	return int(quotient), quotient <= math.MaxInt
}
