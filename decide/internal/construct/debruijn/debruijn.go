// Package debruijn builds tori of words by two classical constructions. Its grids
// still have to be verified.
package debruijn

import (
	"context"
	"slices"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/decide/internal/symmetric/onerow"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/torus"
)

// Shifted is Cock's construction, for R = n^r. Each column is the same de Bruijn cycle,
// moved up from the column before by the next term of a de Bruijn cycle over 0..R-1. A
// window's columns fix c-1 such steps and its first column's place, and so its position.
// It returns nil if the construction does not apply.
func Shifted(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
	return shifted(ctx, s, 0)
}

// shifted takes another cycle of steps for each variant.
func shifted(ctx context.Context, s torus.Shape, variant int) (*torus.Grid, error) {
	columnShape := torus.Shape{Symbols: s.Symbols, Rows: 1, Columns: s.Rows, WindowRows: 1, WindowColumns: s.WindowRows, Words: true}
	stepShape := torus.Shape{Symbols: s.Rows, Rows: 1, Columns: s.Columns, WindowRows: 1, WindowColumns: s.WindowColumns - 1, Words: true}
	if !family.Unlimited(family.Of(s)) || !valid(columnShape) || !valid(stepShape) {
		return nil, nil
	}
	column, err := cycles.Ring(ctx, columnShape)
	if err != nil {
		return nil, err
	}
	steps, err := cycles.Ring(ctx, stepShape)
	if err != nil {
		return nil, err
	}
	if variant > 0 {
		steps = onerow.Cycle(stepShape, uint64(variant))
	}
	g, err := torus.NewGrid(s.Rows, s.Columns)
	if err != nil {
		return nil, err
	}
	shift := 0
	for j, step := range steps.Cells {
		for i := range s.Rows {
			g.Cells[i*s.Columns+j] = column.Cells[(i+shift)%s.Rows]
		}
		shift = (shift + int(step)) % s.Rows
	}
	if shift != 0 {
		return nil, nil // It closes with a twist.
	}
	return g, nil
}

func valid(s torus.Shape) bool { return s.Validate() == nil }

// variants is how many bases Summed looks at for one with odd rows.
const variants = 64

// Summed makes a binary torus whose rows are the running sums of those of a [Shifted] torus
// with windows one column narrower. It returns nil if it finds no such base with an odd
// number of ones in each row.
//
// A window's differences give its place in the base, and leave open each row's first bit.
// A sum of odd weight goes on with its complement, so twice the width gives a window and
// its complement. The rest comes from 2^(r-1) copies below one another, whose first bits
// show each word, up to complement, once at each row of the base.
func Summed(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
	base, r := s, s.WindowRows
	base.Rows, base.Columns, base.WindowColumns = s.Rows>>(r-1), s.Columns/2, s.WindowColumns-1
	if !family.Unlimited(family.Of(s)) || s.Symbols != 2 || !valid(base) {
		return nil, nil
	}
	// The first bits come in whole words, and the base's steps are symbols, one for each row.
	if base.Rows%r != 0 || base.Rows > torus.MaxSymbols {
		return nil, nil
	}
	firstBits, err := cycles.Multiversal{M: r, K: base.Rows / r, Unlabeled: true}.Bits()
	if err != nil {
		return nil, err
	}
	for variant := range variants {
		differences, err := shifted(ctx, base, variant)
		if differences == nil {
			return nil, err
		}
		if hasOddRows(differences) {
			return sum(s, differences, slices.Collect(firstBits))
		}
	}
	return nil, nil
}

func hasOddRows(g *torus.Grid) bool {
	for i := range g.Rows {
		var parity byte
		for _, bit := range g.Row(i) {
			parity ^= bit
		}
		if parity == 0 {
			return false
		}
	}
	return true
}

func sum(s torus.Shape, differences *torus.Grid, firstBits []byte) (*torus.Grid, error) {
	g, err := torus.NewGrid(s.Rows, s.Columns)
	if err != nil {
		return nil, err
	}
	for i, bit := range firstBits {
		for j := range s.Columns {
			g.Row(i)[j] = bit
			bit ^= differences.Row(i % differences.Rows)[j%differences.Columns]
		}
	}
	return g, nil
}
