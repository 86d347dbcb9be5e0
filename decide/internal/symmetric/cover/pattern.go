package cover

import (
	"slices"

	"github.com/twori/twori/torus"
)

// A pattern says which rows of a piece are the same. The different ones are its lines.
type pattern struct {
	line   []int   // by row, twice over so that indexes need no wrapping
	near   [][]int // by line: the lines that share a window with it, and itself
	closes [][]int // by line: the top rows of the windows in which it is the last line
}

func newPattern(s torus.Shape, rows []int) pattern {
	r, lines := s.WindowRows, slices.Max(rows)+1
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
