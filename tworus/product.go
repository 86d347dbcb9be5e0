package tworus

import (
	"fmt"

	"github.com/twori/twori/graphs"
	"github.com/twori/twori/torus"
)

// Product is the paper's E ⊗ S. Each edge gives a column: bit 0 puts its smaller
// vertex on top, and bit 1 its larger.
func Product(edges []graphs.Edge, bits []byte) (*torus.Grid, error) {
	if len(edges) != len(bits) {
		return nil, fmt.Errorf("%d edges need as many bits, not %d", len(edges), len(bits))
	}
	g, err := torus.NewGrid(2, len(edges))
	if err != nil {
		return nil, err
	}
	for j, e := range edges {
		if e.U < 0 || e.U >= e.V || e.V >= torus.MaxSymbols || bits[j] > 1 {
			return nil, fmt.Errorf("position %d: %v and %d are not an edge and a bit", j, e, bits[j])
		}
		g.Row(int(bits[j]))[j], g.Row(1 - int(bits[j]))[j] = byte(e.U), byte(e.V)
	}
	return g, nil
}

// Blocks confirms that a grid of two rows falls into the 2^(m-1) matching blocks
// of a tworus for n = 2m+1 symbols, and returns their width. Blocks match when
// their columns are the same up to order.
func Blocks(n int, g *torus.Grid) (width int, err error) {
	if err := checkOrder(n); err != nil {
		return 0, err
	}
	count := 1 << (n/2 - 1)
	if g.Rows != 2 || g.Columns%count != 0 {
		return 0, fmt.Errorf("a %d×%d grid is not %d blocks of two rows", g.Rows, g.Columns, count)
	}
	width, top, bottom := g.Columns/count, g.Row(0), g.Row(1)
	pair := func(j int) [2]byte { return [2]byte{min(top[j], bottom[j]), max(top[j], bottom[j])} }
	for j := width; j < g.Columns; j++ {
		if k := j - width; pair(j) != pair(k) {
			return 0, fmt.Errorf("it has no %d matching blocks: columns %d and %d hold different symbols", count, k, j)
		}
	}
	return width, nil
}
