// Package join makes one torus out of strips that hold each window once.
//
// An R×c strip is an arc from its first c-1 columns to its last c-1. These blocks
// are taken modulo vertical shift, since a shift does not change a strip's
// windows. An Eulerian circuit lays the strips over one another, each shifted to
// fit. It is a torus if it closes without a twist.
package join

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/twori/twori/graphs"
	"github.com/twori/twori/torus"
)

// ErrTwisted means that the circuit comes back to its first block shifted.
var ErrTwisted = errors.New("the circuit closes with a twist")

// Strips joins C strips, given one after another and each column by column. The
// result is a torus only if they hold every window, so verify it.
func Strips(ctx context.Context, s torus.Shape, strips []byte) (*torus.Grid, error) {
	g, err := newGraph(ctx, s, strips)
	if err != nil {
		return nil, err
	}
	circuit, err := graphs.Eulerian(ctx, g)
	if err != nil {
		return nil, err
	}
	// shifts[j] is how far strip j moves up, to continue the strips before it.
	shifts, twist := make([]int32, len(circuit)), 0
	for j, a := range circuit {
		arc := g.arcs[a.UID]
		shifts[j] = int32((twist + int(arc.tailShift)) % s.Rows)
		twist = (int(shifts[j]) + s.Rows - int(arc.headShift)) % s.Rows
	}
	if !untwist(s.Rows, twist, shifts, func(j int) int { return int(g.periods[circuit[j].Tail]) }) {
		return nil, ErrTwisted
	}
	grid, err := torus.NewGrid(s.Rows, s.Columns)
	if err != nil {
		return nil, err
	}
	for j, a := range circuit {
		column := strips[int(g.arcs[a.UID].strip)*s.Rows*s.WindowColumns:]
		for i := range s.Rows {
			grid.Cells[i*s.Columns+j] = column[(i+int(shifts[j]))%s.Rows]
		}
	}
	return grid, nil
}

// untwist cancels a twist at blocks that repeat vertically: from such a block on,
// all strips may shift by a multiple of its period.
func untwist(rows, twist int, shifts []int32, period func(j int) int) bool {
	for j := 0; j < len(shifts) && twist != 0; j++ {
		p, best := period(j), 0
		for by := p; by < rows; by += p {
			if gcd((twist+by)%rows, rows) > gcd((twist+best)%rows, rows) {
				best = by
			}
		}
		for k := j; k < len(shifts) && best != 0; k++ {
			shifts[k] = (shifts[k] + int32(best)) % int32(rows)
		}
		twist = (twist + best) % rows
	}
	return twist == 0
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Least writes to dst the least vertical shift of some columns. It returns how far
// they moved up, and their period. The scratch space is as long as dst.
func Least(dst, scratch, columns []byte, rows int) (shift, period int) {
	copy(dst, columns)
	for by := 1; by < rows; by++ {
		for top := 0; top < len(columns); top += rows {
			copy(scratch[top:], columns[top+by:top+rows])
			copy(scratch[top+rows-by:], columns[top:top+by])
		}
		if slices.Equal(scratch, columns) {
			return shift, by
		}
		if bytes.Compare(scratch, dst) < 0 {
			shift = by
			copy(dst, scratch)
		}
	}
	return shift, rows
}
