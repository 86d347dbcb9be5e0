package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/twori/twori/torus"
)

// A pattern says which rows of a piece are the same. The different ones are its lines.
type pattern struct {
	line   []int   // by row, twice over so that indexes need no wrapping
	near   [][]int // by line: the lines that share a window with it, and itself
	closes [][]int // by line: the top rows of the windows in which it is the last line
}

// randomPattern starts from a short cycle of lines, and then turns r-1 neighbouring rows
// u into u x u for a new line x. The r new windows are the vertical rotations of u x.
func randomPattern(rng *rand.Rand, s torus.Shape) pattern {
	r := s.WindowRows
	lines := r + s.Rows%r
	// The counting bound holds for the short cycle too.
	for lines < s.Rows && (s.Symbols*(lines/r) < lines*s.WindowColumns || rng.IntN(16) == 0) {
		lines += r
	}
	rows := make([]int, lines)
	for i := range rows {
		rows[i] = i
	}
	for ; len(rows) < s.Rows; lines++ {
		at := rng.IntN(len(rows))
		rows = slices.Concat(rows[at:], rows[:at])
		rows = slices.Concat(rows[:r-1], []int{lines}, rows)
	}
	p := pattern{line: slices.Concat(rows, rows), near: make([][]int, lines), closes: make([][]int, lines)}
	for top := range rows {
		window := p.line[top : top+r]
		last := slices.Max(window)
		p.closes[last] = append(p.closes[last], top)
		for _, line := range window {
			p.near[line] = slices.Compact(slices.Sorted(slices.Values(append(p.near[line], window...))))
		}
	}
	return p
}
