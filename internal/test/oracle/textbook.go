package oracle

import (
	"math"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/torus"
)

// Textbook encodes one of the [ReleasedShapes] with one variable for each position and
// member of the family, and fixes the first window. It has one model for each such torus.
//
// It says only that no member is shown twice. There are as many positions as
// members, so the rest follows, and cadical is slower when told that each member
// is shown, that each position shows one, or what cells a shown member implies.
func Textbook(s torus.Shape) *cnf.Formula {
	t := textbook{Shape: s, vars: cnf.Lit(s.Cells() * s.Symbols)}
	family, positions := members(s, nil), windows(s)
	t.oneSymbolInEachCell()
	if !s.Words {
		t.cellsOfAWindowDiffer(positions)
	}
	for _, member := range family {
		shows := t.fresh(len(positions))
		for p, window := range positions {
			clause := []cnf.Lit{shows[p]}
			for k, cell := range window {
				clause = append(clause, -t.holds(cell, member[k]))
			}
			t.formula.Add(clause...)
		}
		t.atMostOne(shows)
	}
	for k, cell := range positions[0] {
		t.formula.Add(t.holds(cell, family[0][k]))
	}
	return &t.formula
}

type textbook struct {
	torus.Shape
	formula cnf.Formula
	vars    cnf.Lit // the last variable in use
}

func (t *textbook) holds(cell int, symbol byte) cnf.Lit {
	return cnf.Lit(cell*t.Symbols + int(symbol) + 1)
}

func (t *textbook) fresh(count int) []cnf.Lit {
	lits := make([]cnf.Lit, count)
	for k := range lits {
		t.vars++
		lits[k] = t.vars
	}
	return lits
}

func (t *textbook) oneSymbolInEachCell() {
	for cell := range t.Cells() {
		var symbols []cnf.Lit
		for x := range byte(t.Symbols) {
			symbols = append(symbols, t.holds(cell, x))
		}
		t.atMostOne(symbols)
		t.formula.Add(symbols...)
	}
}

func (t *textbook) cellsOfAWindowDiffer(positions [][]int) {
	done := map[[2]int]bool{}
	for _, window := range positions {
		for k, a := range window {
			for _, b := range window[:k] {
				pair := [2]int{min(a, b), max(a, b)}
				if done[pair] {
					continue
				}
				done[pair] = true
				for x := range byte(t.Symbols) {
					t.formula.Add(-t.holds(a, x), -t.holds(b, x))
				}
			}
		}
	}
}

// pairwiseLimit is the most literals for which a clause for each pair is smaller than a product.
const pairwiseLimit = 6

// atMostOne uses the product encoding: the literals lie in a grid, of which at most
// one row and one column are chosen.
func (t *textbook) atMostOne(lits []cnf.Lit) {
	if len(lits) <= pairwiseLimit {
		for k, l := range lits {
			for _, other := range lits[:k] {
				t.formula.Add(-other, -l)
			}
		}
		return
	}
	width := int(math.Ceil(math.Sqrt(float64(len(lits)))))
	columns, rows := t.fresh(width), t.fresh((len(lits)+width-1)/width)
	for k, l := range lits {
		t.formula.Add(-l, rows[k/width])
		t.formula.Add(-l, columns[k%width])
	}
	t.atMostOne(rows)
	t.atMostOne(columns)
}

// members lists the family's words that start with a prefix.
func members(s torus.Shape, prefix []byte) (all [][]byte) {
	if len(prefix) == s.WindowCells() {
		return [][]byte{slices.Clone(prefix)}
	}
	for x := range byte(s.Symbols) {
		if s.Words || !slices.Contains(prefix, x) {
			all = append(all, members(s, append(prefix, x))...)
		}
	}
	return all
}
