// Package rowcut makes tori whose windows are one row high. Their rows do not constrain one
// another, so such a torus is a universal cycle cut into R closed walks of length C.
package rowcut

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/limit"
	"github.com/twori/twori/torus"
)

// A cutter holds closed walks. An arc is a window, named by its place in the first cycle,
// and leaves the node of its first c-1 symbols.
type cutter struct {
	rng    *rand.Rand
	length int       // of a row
	node   []int32   // by arc
	leave  [][]int32 // by node: its arcs
	rest   []int32   // the walk that is still to be cut
	rows   [][]int32
	marks  []int // by node: scratch for shuffle
}

// Rows returns a grid that still has to be verified, or nil if the shape's windows are
// higher, only their order counts, or a second or two of trying gives none. The result is the
// same on every run.
func Rows(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
	if !applies(s) {
		return nil, nil
	}
	whole := s
	whole.Rows, whole.Columns = 1, s.Cells()
	cycle, err := cycles.Ring(ctx, whole)
	if errors.Is(err, cycles.ErrNoRing) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	c := newCutter(s, cycle)
	for work := min(int64(s.Cells())*int64(s.Cells())*200, 1<<29); len(c.rest) > c.length; work -= int64(len(c.rest) + 64) {
		if err := ctx.Err(); err != nil || work < 0 {
			return nil, err
		}
		c.turn()
		if !c.cut() {
			c.stir()
		}
	}
	return c.spell(cycle), nil
}

func applies(s torus.Shape) bool {
	// Walks are cut and joined where their symbols are equal, not just their order.
	if family.Of(s).ByOrder() {
		return false
	}
	return s.WindowRows == 1 && s.Columns >= s.WindowColumns && s.Cells() <= limit.SearchCells
}

// Reorder returns another universal cycle for a shape of one row, by so many random changes.
func Reorder(s torus.Shape, cycle *torus.Grid, changes int) *torus.Grid {
	if changes == 0 {
		return cycle
	}
	c := newCutter(s, cycle)
	for range changes {
		c.turn()
		c.stir()
	}
	return c.spell(cycle)
}

func (c *cutter) spell(cycle *torus.Grid) *torus.Grid {
	g := &torus.Grid{Rows: len(c.rows) + 1, Columns: c.length}
	for _, arc := range slices.Concat(append(c.rows, c.rest)...) {
		g.Cells = append(g.Cells, cycle.Cells[arc])
	}
	return g
}

func newCutter(s torus.Shape, cycle *torus.Grid) *cutter {
	c := &cutter{rng: rand.New(rand.NewPCG(0, 0)), length: s.Columns}
	ids, window := map[string]int32{}, make([]byte, s.WindowColumns)
	for arc := range int32(cycle.Columns) {
		cycle.Window(window, 0, int(arc), len(window))
		id, known := ids[string(window[:len(window)-1])]
		if !known {
			id, c.leave = int32(len(ids)), append(c.leave, nil)
			ids[string(window[:len(window)-1])] = id
		}
		c.node, c.leave[id], c.rest = append(c.node, id), append(c.leave[id], arc), append(c.rest, arc)
	}
	c.marks = make([]int, len(ids))
	return c
}

func rotated(walk []int32, by int) []int32 { return slices.Concat(walk[by:], walk[:by]) }

// turn starts the rest at a random arc.
func (c *cutter) turn() { c.rest = rotated(c.rest, c.rng.IntN(len(c.rest))) }

// cut takes a row off the rest, where that comes back to a node after just so many arcs.
func (c *cutter) cut() bool {
	for i, arc := range c.rest[:len(c.rest)-c.length] {
		if c.node[arc] == c.node[c.rest[i+c.length]] {
			c.rows = append(c.rows, slices.Clone(c.rest[i:i+c.length]))
			c.rest = slices.Delete(c.rest, i, i+c.length)
			return true
		}
	}
	return false
}

// stir changes the rest at its first node: it reorders the rest if that passes there
// again, and otherwise may take back a row that does.
func (c *cutter) stir() {
	siblings := c.leave[c.node[c.rest[0]]]
	other := siblings[c.rng.IntN(len(siblings))]
	if again := slices.Index(c.rest, other); again >= 0 {
		c.shuffle(again)
		return
	}
	// Taking rows back more often would undo the cutting.
	if c.rng.IntN(1+len(c.rest)*len(c.rest)/(c.length*c.length)) != 0 {
		return
	}
	for k, row := range c.rows {
		if at := slices.Index(row, other); at >= 0 {
			c.rest, c.rows = append(rotated(row, at), c.rest...), slices.Delete(c.rows, k, k+1)
			c.shuffle(c.length)
			return
		}
	}
}

// shuffle looks for a node that the rest meets both before and after it is back at its
// first node, and exchanges the two stretches from the first node to that one.
func (c *cutter) shuffle(again int) {
	for i := 1; i < again; i++ {
		c.marks[c.node[c.rest[i]]] = i
	}
	var before, after, seen int
	for k := again + 1; k < len(c.rest); k++ {
		node := c.node[c.rest[k]]
		i := c.marks[node]
		// Marks are never cleared, so this one may be from an earlier call.
		fresh := 0 < i && i < again && c.node[c.rest[i]] == node
		if fresh {
			seen++
			if c.rng.IntN(seen) == 0 {
				before, after = i, k
			}
		}
	}
	if seen > 0 {
		c.rest = slices.Concat(c.rest[again:after], c.rest[before:again], c.rest[:before], c.rest[after:])
	}
}
