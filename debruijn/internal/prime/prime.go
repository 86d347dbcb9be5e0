// Package prime constructs de Bruijn tori whose alphabet is a power of a prime p. docs/debruijn.md has the argument.
//
// A symbol is a stack of digits modulo p, each in a layer of its own. The first layer starts from a small
// torus, the core. Each step then sums the layer along one axis, which adds a line to the window, and
// adds a counter along the other, which shows every word on that line.
//
// Everything here that makes a choice is part of a stable format.
package prime

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twori/twori/torus"
)

// A pair has a number for each axis.
type pair [2]int

// The axes.
const down, across = 0, 1

// A Torus is the sum of its core's table and of its steps' terms, layer by layer.
type Torus struct {
	*field
	sides, window pair
	core          *core
	layers        [][]step
}

// A step adds the term counter(x)·C(y, degree), where x runs along its axis and y along the other.
type step struct {
	counter
	axis   int
	sums   int // the later steps that sum along its axis
	degree int // the later steps that sum along the other
}

// factor returns that of its term for one axis, at a place and after so many differences along it.
func (s step) factor(axis, place, order int) byte {
	if axis == s.axis {
		return s.at(place, s.sums-order)
	}
	return s.choose(place, s.degree-order)
}

// Fill overwrites a grid with the rectangle at a corner.
func (t *Torus) Fill(g *torus.Grid, corner torus.Position) {
	at := pair{corner.Row % t.sides[down], corner.Column % t.sides[across]}
	t.core.fill(g, at)
	t.addTerms(g, t.layers[0], at)
	for layer := 1; layer < len(t.layers); layer++ {
		digits := &torus.Grid{Rows: g.Rows, Columns: g.Columns, Cells: make([]byte, len(g.Cells))}
		t.addTerms(digits, t.layers[layer], at)
		worth := byte(power(t.p, layer))
		for cell, digit := range digits.Cells {
			g.Cells[cell] += digit * worth
		}
	}
}

func (t *Torus) addTerms(g *torus.Grid, steps []step, at pair) {
	row := make([]byte, g.Columns)
	for _, s := range steps {
		for j := range row {
			row[j] = s.factor(across, at[across]+j, 0)
		}
		for i := range g.Rows {
			t.addMultiple(g.Row(i), s.factor(down, at[down]+i, 0), row)
		}
	}
}

// Locate finds the place in the core, and then one counter's block after another. A step's
// line of differences shows no later step, and of the earlier ones only what is known by then.
func (t *Torus) Locate(window []byte) torus.Position {
	rest, table := slices.Clone(window), make([]byte, len(window))
	var at pair
	for layer, steps := range t.layers {
		for k, x := range rest {
			rest[k], table[k] = x/byte(t.p), x%byte(t.p)
		}
		t.differTable(table)
		ofCore := &torus.Grid{Rows: t.window[down], Columns: t.window[across], Cells: make([]byte, len(window))}
		if layer == 0 {
			at = t.core.locate(t.field, table, t.window)
		}
		filledAt := pair{-1, -1}
		for k, s := range steps {
			if layer == 0 && t.core.reduce(at) != filledAt {
				filledAt = t.core.reduce(at)
				t.core.fill(ofCore, at)
				t.differTable(ofCore.Cells)
			}
			at[s.axis] += s.block * s.find(t.line(s, steps[:k], table, ofCore.Cells, at), at[s.axis])
		}
	}
	return torus.Position{Row: at[down], Column: at[across]}
}

// differTable turns a window into its differences of each order down and across.
func (t *Torus) differTable(window []byte) {
	t.differ(window, t.window[across])
	for row := range slices.Chunk(window, t.window[across]) {
		t.differ(row, 1)
	}
}

// line returns the differences of a step's own counter.
func (t *Torus) line(s step, earlier []step, table, ofCore []byte, at pair) []byte {
	line, other := make([]byte, s.window), 1-s.axis
	var order pair
	order[other] = s.degree
	for m := range line {
		order[s.axis] = s.sums + m
		cell := order[down]*t.window[across] + order[across]
		line[m] = t.sub(table[cell], ofCore[cell])
	}
	for _, e := range earlier {
		weight := e.factor(other, at[other], s.degree)
		for m := 0; m < len(line) && weight != 0; m++ {
			line[m] = t.sub(line[m], t.mul(weight, e.factor(s.axis, at[s.axis], s.sums+m)))
		}
	}
	return line
}

// String names the core and each step, with the window in brackets.
func (t *Torus) String() string {
	sides := t.core.sides
	text := fmt.Sprintf("%d×%d (%d×%d) over %d symbols by %s", sides[down], sides[across], t.core.window[down], t.core.window[across], t.p, t.core.name)
	for layer, steps := range t.layers {
		var stages []string
		for _, s := range steps {
			var window pair
			window[s.axis], window[1-s.axis] = s.window, t.window[1-s.axis]-s.degree
			sides[s.axis] *= power(t.p, s.window)
			stages = append(stages, fmt.Sprintf("%d×%d (%d×%d)", sides[down], sides[across], window[down], window[across]))
		}
		switch {
		case layer > 0:
			text += fmt.Sprintf(", with a layer of counters %d×%d over %d symbols", sides[down], sides[across], power(t.p, layer+1))
		case len(stages) > 0:
			text += ", summed to " + strings.Join(stages, ", ")
		}
	}
	return text
}
