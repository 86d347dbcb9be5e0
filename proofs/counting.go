package proofs

import (
	"fmt"
	"math/big"

	"github.com/twori/twori/torus"
)

// Counting reports whether counting alone rules out a valid shape, and if so
// gives the argument with its numbers.
func Counting(s torus.Shape) (argument string, impossible bool) {
	if s.Validate() != nil {
		return "", false
	}
	if argument, impossible = countDown(s, "row", "column"); impossible {
		return argument, true
	}
	return countDown(s.Transpose(), "column", "row")
}

// countDown looks at c neighbouring columns. Its words for rows and columns are
// given, so that it serves the transpose too.
func countDown(s torus.Shape, row, column string) (string, bool) {
	n, height, r, c := s.Symbols, s.Rows, s.WindowRows, s.WindowColumns
	switch {
	case height < r:
		return fmt.Sprintf("A window has %d %ss and the torus only %d, so each window covers some cell twice. "+
			"A window with different symbols in those two places can never appear.", r, row, height), true
	case s.Words && height == r && r > 1:
		return fmt.Sprintf("The window of zeros would fill all %d %ss, so it would appear %d times, once from each %s.",
			r, row, r, row), true
	case s.Words:
		return "", false
	}
	most := height / r
	room := new(big.Int).Mul(big.NewInt(int64(n)), big.NewInt(int64(most)))
	cells := new(big.Int).Mul(big.NewInt(int64(height)), big.NewInt(int64(c)))
	if room.Cmp(cells) >= 0 {
		return "", false
	}
	return fmt.Sprintf("Take %d neighbouring %ss: they have %d·%d = %d cells. "+
		"No window repeats a symbol, so there two copies of a symbol are at least %d %ss apart, "+
		"and each symbol fits at most ⌊%d/%d⌋ = %d times. So %d symbols fill at most %d·%d = %d of the %d cells.",
		c, column, height, c, cells, r, row, height, r, most, n, n, most, room, cells), true
}
