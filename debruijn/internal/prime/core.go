package prime

import (
	"slices"

	"github.com/twori/twori/torus"
)

// MaxCore is the most cells in a core.
const MaxCore = 1 << 20

// maxTable is the most cells in a core after its sums.
const maxTable = 4 * MaxCore

// A core is a small torus, and a table of what the steps' sums make of it.
type core struct {
	recipe
	index *torus.Index
	table *torus.Grid
}

// newCore returns nil if the grid is no torus, or if its table is too large.
func newCore(f *field, r recipe, g *torus.Grid, window pair) *core {
	s := wordShape(f.p, r.sides, r.window)
	if torus.Verify(s, g) != nil {
		return nil
	}
	c := &core{recipe: r, index: torus.NewIndex(s, g), table: g}
	for _, axis := range []int{down, across} {
		for range window[axis] - r.window[axis] {
			summed, closes := f.sumDown(c.table)
			if !closes && len(c.table.Cells)*f.p > maxTable {
				return nil
			}
			if !closes {
				// The columns of p copies sum to zero.
				summed, _ = f.sumDown(&torus.Grid{Rows: f.p * summed.Rows, Columns: summed.Columns, Cells: slices.Repeat(c.table.Cells, f.p)})
			}
			c.table = summed
		}
		c.table = c.table.Transpose()
	}
	return c
}

func wordShape(n int, sides, window pair) torus.Shape {
	return torus.Shape{Symbols: n, Rows: sides[down], Columns: sides[across], WindowRows: window[down], WindowColumns: window[across], Words: true}
}

// sumDown returns the running sums of the columns from zero, and whether they all come back to zero.
func (f *field) sumDown(g *torus.Grid) (summed *torus.Grid, closes bool) {
	cells := make([]byte, len(g.Cells)+g.Columns)
	for k, x := range g.Cells {
		cells[k+g.Columns] = f.add(cells[k], x)
	}
	return &torus.Grid{Rows: g.Rows, Columns: g.Columns, Cells: cells[:len(g.Cells)]}, slices.Max(cells[len(g.Cells):]) == 0
}

// room returns how often the columns can be summed and still close, up to a limit.
func (f *field) room(g *torus.Grid, limit int) (sums int) {
	for ; sums < limit; sums++ {
		summed, closes := f.sumDown(g)
		if !closes {
			break
		}
		g = summed
	}
	return sums
}

func (c *core) reduce(at pair) pair {
	return pair{at[down] % c.table.Rows, at[across] % c.table.Columns}
}

func (c *core) fill(g *torus.Grid, at pair) {
	at = c.reduce(at)
	for i := range g.Rows {
		source, row := c.table.Row((at[down]+i)%c.table.Rows), g.Row(i)
		done := copy(row, source[at[across]:])
		done += copy(row[done:], source[:at[across]])
		for done < len(row) {
			done += copy(row[done:], row[:done])
		}
	}
}

// locate takes a whole window's table of differences, whose highest orders show only the core.
func (c *core) locate(f *field, table []byte, window pair) pair {
	own := make([]byte, 0, len(table))
	for i := window[down] - c.window[down]; i < window[down]; i++ {
		end := (i + 1) * window[across]
		own = append(own, table[end-c.window[across]:end]...)
		f.sum(own[len(own)-c.window[across]:], 1)
	}
	f.sum(own, c.window[across])
	p, _ := c.index.Locate(own) // A verified torus shows every word.
	return pair{p.Row, p.Column}
}
