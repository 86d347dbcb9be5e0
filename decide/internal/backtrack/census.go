package backtrack

import (
	"bytes"

	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/family"
)

// maxCensusSymbols keeps a count by classes, each of up to 4·n! tori, within 64 bits.
const maxCensusSymbols = 11

// A census picks one torus of each class from those that a search by strips meets. That search meets
// a torus once for each way to put a strip of its first class in front, and the least of these is picked.
type census struct {
	*Space
	relabellings family.Relabellings
	places       []int
	stripAt      [][]int32 // by column: the places of the strip that starts there
	whole        uint64    // the tori, up to translation, in a class without symmetry
}

func newCensus(sp *Space) *census {
	s := sp.shape
	c := &census{Space: sp, relabellings: sp.members.Relabellings(), places: cellorder.Places(s)}
	c.whole = 4 * c.relabellings.Order()
	for j := range s.Columns {
		var strip []int32
		for _, cell := range sp.order[:cellorder.StripCells(s)] {
			strip = append(strip, int32(c.places[cell-cell%s.Columns+(cell+j)%s.Columns]))
		}
		c.stripAt = append(c.stripAt, strip)
	}
	return c
}

// weigh returns the number of tori, up to translation, in the class of a torus, or 0 if another is picked.
func (c *census) weigh(torus []byte, class int32) uint64 {
	symmetries := uint64(0)
	for j, strip := range c.stripAt {
		// The search does not classify the strips that wrap round.
		found := c.strips.classOf(torus, strip)
		if found < class {
			return 0
		}
		for move := 0; found == class && move < 4*c.shape.Rows; move++ {
			order := c.compareImage(torus, j, move, len(strip))
			if order == 0 {
				order = c.compareImage(torus, j, move, len(torus))
			}
			if order < 0 {
				return 0
			}
			if order == 0 {
				symmetries++
			}
		}
	}
	return c.whole / symmetries
}

// compareImage moves the strip at a column to the front, shifted and mirrored, and compares the
// first cells of the least relabelling of that with the torus's own.
func (c *census) compareImage(torus []byte, column, move, cells int) int {
	s, image := c.shape, make([]byte, cells)
	for place, cell := range c.order[:cells] {
		i, j := cell/s.Columns, cell%s.Columns
		if move&mirrorRows != 0 {
			i = s.Rows - 1 - i
		}
		if move&mirrorColumns != 0 {
			j = s.Columns + s.WindowColumns - 1 - j
		}
		image[place] = torus[c.places[(i+move/4)%s.Rows*s.Columns+(j+column)%s.Columns]]
	}
	return bytes.Compare(c.relabellings.Least(image), torus[:cells])
}
