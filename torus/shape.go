package torus

import (
	"fmt"
	"math"
	"math/bits"
)

// MaxSymbols is the size of the largest alphabet: 0-9, then a-z.
const MaxSymbols = 36

// A Shape asks for an R×C grid over the symbols 0..n-1 whose r×c windows,
// wrapping both ways and read by rows, show each member of a family once.
//
// The family is all words of length r·c if Words is set. Otherwise it is the
// words without a repeated symbol: shorthand permutations when r·c = n-1, and
// k-permutations when k = r·c is smaller.
type Shape struct {
	Symbols       int  `json:"symbols"`        // n
	Rows          int  `json:"rows"`           // R
	Columns       int  `json:"columns"`        // C
	WindowRows    int  `json:"window_rows"`    // r
	WindowColumns int  `json:"window_columns"` // c
	Words         bool `json:"words,omitempty"`
}

// Cells returns R·C, which in a valid shape is also the size of the family.
func (s Shape) Cells() int { return s.Rows * s.Columns }

// WindowCells returns r·c.
func (s Shape) WindowCells() int { return s.WindowRows * s.WindowColumns }

// Transpose returns the same question with rows and columns exchanged.
func (s Shape) Transpose() Shape {
	s.Rows, s.Columns = s.Columns, s.Rows
	s.WindowRows, s.WindowColumns = s.WindowColumns, s.WindowRows
	return s
}

// Family names the window contents, as in "permutations of 5 symbols".
func (s Shape) Family() string {
	switch k := s.WindowCells(); {
	case s.Words:
		return fmt.Sprintf("words of length %d over %d symbols", k, s.Symbols)
	case k == s.Symbols-1:
		return fmt.Sprintf("permutations of %d symbols", s.Symbols)
	default:
		return fmt.Sprintf("%d-permutations of %d symbols", k, s.Symbols)
	}
}

// String describes the shape in words.
func (s Shape) String() string {
	return fmt.Sprintf("%d×%d torus with %d×%d windows for %s",
		s.Rows, s.Columns, s.WindowRows, s.WindowColumns, s.Family())
}

// Rank returns the place of a window of r·c symbols in the lexicographic order
// of the family, or false if it is no member.
func (s Shape) Rank(window []byte) (rank int, ok bool) {
	n := s.Symbols
	var seen uint64
	for i, x := range window {
		bit := uint64(1) << (x & 63)
		switch {
		case int(x) >= n || seen&bit != 0:
			return 0, false
		case s.Words:
			rank = rank*n + int(x)
		default:
			rank = rank*(n-i) + int(x) - bits.OnesCount64(seen&(bit-1))
			seen |= bit
		}
	}
	return rank, true
}

// familySize returns the number of window contents, or false if an int cannot
// hold it.
func (s Shape) familySize() (int, bool) {
	size := 1
	for i := range s.WindowCells() {
		choices := s.Symbols - i
		if s.Words {
			choices = s.Symbols
		}
		if size > math.MaxInt/choices {
			return 0, false
		}
		size *= choices
	}
	return size, true
}
