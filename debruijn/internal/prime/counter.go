package prime

import "slices"

// A counter is a sequence in blocks. At each place in a block, its windows show every word once.
//
// Block number s holds the polynomial Σ digit_k(s)·C(x+k, k), for k below the window's length. By Lucas's
// theorem the whole sequence is Σ C(x+k, block·p^k + k), and summing it only raises the lower numbers.
type counter struct {
	*field
	block  int // a power of p, and no shorter than the window
	window int
}

// at returns a term of the sequence after it was summed so many times, or differenced if that is negative.
func (c counter) at(x, sums int) (term byte) {
	for k, place := 0, c.block; k < c.window; k, place = k+1, place*c.p {
		low := k + sums
		if c.p > 2 && low >= 0 && low < place {
			// The digits between are zero, and need not be visited.
			term = c.add(term, c.mul(byte((x+k)/place%c.p), c.choose(x+k, low)))
		} else {
			term = c.add(term, c.choose(x+k, place+low))
		}
	}
	return term
}

// complexity is the number of differences that turn it into zeros.
func (c counter) complexity() int { return c.block*power(c.p, c.window-1) + c.window }

// find returns the block in which a window starts, from its differences and its place there. It overwrites them.
func (c counter) find(differences []byte, x int) int {
	late := c.block - x
	if late >= c.window {
		return c.fit(differences, x)
	}
	c.sum(differences, 1)
	c.advance(differences[:late])
	c.differ(differences, 1)
	blocks := power(c.p, c.window)
	return (c.fit(differences, x) + blocks - 1) % blocks
}

// fit returns the block whose polynomial has these differences at x. The highest difference is the top digit.
func (c counter) fit(digits []byte, x int) (block int) {
	for m := c.window - 1; m >= 0; m-- {
		for k := m + 1; k < c.window; k++ {
			digits[m] = c.sub(digits[m], c.mul(digits[k], c.choose(x+k, k-m)))
		}
		block = block*c.p + int(digits[m])
	}
	return block
}

// advance turns the last terms of a block into those of the next. The last m depend only on the lowest m digits.
func (c counter) advance(last []byte) {
	slices.Reverse(last)
	weight := func(back, k int) byte { return c.choose(c.block-1-back+k, k) }
	for back := range last {
		for k, digit := range last[:back] {
			last[back] = c.sub(last[back], c.mul(digit, weight(back, k)))
		}
		last[back] = c.mul(last[back], weight(back, back)) // That weight is ±1.
	}
	for k := range last {
		last[k] = c.add(last[k], 1)
		if last[k] != 0 {
			break
		}
	}
	for back := len(last) - 1; back >= 0; back-- {
		var term byte
		for k, digit := range last[:back+1] {
			term = c.add(term, c.mul(digit, weight(back, k)))
		}
		last[back] = term
	}
	slices.Reverse(last)
}
