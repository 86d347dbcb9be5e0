package cycles

import (
	"fmt"
	"iter"

	"github.com/twori/twori/internal/refuse"
)

// A Multiversal names the cycles in which each word of M bits starts exactly once
// at each position modulo the multiplicity K·M.
type Multiversal struct {
	M, K int
	// Unlabeled makes a word and its complement count as the same.
	Unlabeled bool
}

func (c Multiversal) words() int {
	if c.Unlabeled {
		return 1 << (c.M - 1)
	}
	return 1 << c.M
}

// Len returns the number of bits in a cycle, which may be up to 2^62.
func (c Multiversal) Len() (int, error) {
	if c.M < 1 || c.K < 1 {
		return 0, refuse.Errorf("m and k must be at least 1, not %d and %d", c.M, c.K)
	}
	if c.M > 62 || c.K > 1<<62/c.words()/c.M {
		return 0, refuse.Limitf("the cycle for m = %d and k = %d is past the limit of 2^62 bits", c.M, c.K)
	}
	return c.K * c.M * c.words(), nil
}

// Bits streams the cycle of the paper's Algorithm 1, in constant time a bit: the
// words in lexicographic order, each K times. Unlabeled words start with 0.
func (c Multiversal) Bits() (iter.Seq[byte], error) {
	if _, err := c.Len(); err != nil {
		return nil, err
	}
	return func(yield func(byte) bool) {
		for word := range c.words() {
			for range c.K {
				for i := c.M - 1; i >= 0; i-- {
					if !yield(byte(word >> i & 1)) {
						return
					}
				}
			}
		}
	}, nil
}

// Verify returns nil exactly when the bits, each 0 or 1, are such a cycle.
func (c Multiversal) Verify(bits []byte) error {
	size, err := c.Len()
	if err != nil {
		return err
	}
	if len(bits) != size {
		return fmt.Errorf("there are %d bits, not %d", len(bits), size)
	}
	r := c.K * c.M
	seen := make([]bool, size)
	for at, bit := range bits {
		if bit > 1 {
			return fmt.Errorf("position %d holds %d, which is no bit", at, bit)
		}
		word := 0
		for i := range c.M {
			word = word<<1 | int(bits[(at+i)%size]&1)
		}
		if word >= c.words() {
			word ^= 1<<c.M - 1
		}
		if seen[word*r+at%r] {
			return fmt.Errorf("word %0*b starts twice at %d modulo %d, the second time at %d", c.M, word, at%r, r, at)
		}
		seen[word*r+at%r] = true
	}
	return nil
}
