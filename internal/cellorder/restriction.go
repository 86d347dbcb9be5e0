package cellorder

import (
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/torus"
)

// A Demand is what a restriction asks of one cell.
type Demand struct {
	Symbol byte // the given one, or torus.Free
	Like   int  // the first place that must hold the same symbol, which may be its own
}

// Demands says what a valid restriction asks of the listed cells, by their places in the list.
func Demands(s torus.Shape, r torus.Restriction, cells []int) []Demand {
	rows, columns := letters(r.Repeat, s.Rows), letters(r.RepeatColumns, s.Columns)
	demands, first := make([]Demand, len(cells)), map[[2]rune]int{}
	for place, cell := range cells {
		i, j := cell/s.Columns, cell%s.Columns
		class := [2]rune{rows[i], columns[j]}
		if _, seen := first[class]; !seen {
			first[class] = place
		}
		demands[place] = Demand{torus.Free, first[class]}
		if r.Given != nil && i < r.Given.Rows && j < r.Given.Columns {
			demands[place].Symbol = r.Given.Row(i)[j]
		}
	}
	return demands
}

// letters gives each line one of its own if there is no pattern.
func letters(pattern string, lines int) []rune {
	all := []rune(pattern)
	for len(all) < lines {
		all = append(all, rune(len(all)))
	}
	return all
}

// MayAnchor reports whether the first window may be taken to show the least member. A restriction
// rules out translation. But equal lines stay equal under relabelling, which serves as well
// where it takes any member to any other.
func MayAnchor(s torus.Shape, r torus.Restriction) bool {
	return r.IsZero() || r.Given == nil && family.Permutes(family.Of(s))
}
