// Package draw makes pictures of grids: SVG, PNG, TikZ, and colour on a terminal.
// Each cell shows its symbol too, so that colour never carries meaning alone.
package draw

import (
	"image/color"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// Options say what to mark. The zero value marks nothing.
type Options struct {
	Alphabet  torus.Alphabet
	Highlight Window
	Block     int // the width of the blocks to mark, or 0
	Fold      int // the columns on a line, or 0 for a choice that suits a page
}

// A Window is a rectangle of cells, which may wrap around the edges.
type Window struct {
	torus.Position
	Rows, Columns int
}

// offset says how far into the window a cell is, or false if it is outside.
func (w Window) offset(g *torus.Grid, i, j int) (down, across int, inside bool) {
	down, across = ((i-w.Row)%g.Rows+g.Rows)%g.Rows, ((j-w.Column)%g.Columns+g.Columns)%g.Columns
	return down, across, down < w.Rows && across < w.Columns
}

// palette starts with the colour-blind-safe colours of Okabe and Ito, and goes on
// with some of Paul Tol's. Past sixteen symbols it repeats.
var palette = []uint32{
	0xf0e442, 0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0x0072b2, 0xdddddd, 0xd55e00,
	0x332288, 0x99ddff, 0x882255, 0xbbcc33, 0xffaabb, 0x117733, 0xeedd88, 0x555555,
}

var (
	black = color.RGBA{0, 0, 0, 255}
	white = color.RGBA{255, 255, 255, 255}
	grey  = color.RGBA{90, 90, 90, 255}
)

// colours returns a symbol's background, and the ink that reads on it.
func colours(symbol byte) (fill, ink color.RGBA) {
	rgb := palette[int(symbol)%len(palette)]
	fill = color.RGBA{byte(rgb >> 16), byte(rgb >> 8), byte(rgb), 255}
	if color.GrayModel.Convert(fill).(color.Gray).Y < 110 {
		return fill, white
	}
	return fill, black
}

func checkSize(g *torus.Grid, limit int, format string) error {
	if g.Rows < 1 || g.Columns < 1 || len(g.Cells) != g.Rows*g.Columns {
		return refuse.Errorf("a grid of %d cells is not %d×%d", len(g.Cells), g.Rows, g.Columns)
	}
	if len(g.Cells) > limit {
		return refuse.Limitf("a grid of %d cells is past the limit of %d for %s; draw a part, such as a range from twori generate", len(g.Cells), limit, format)
	}
	return nil
}

// fold picks the length of a line: all of a short torus, and otherwise one that
// cuts the blocks or the torus evenly, if there is one.
func fold(length, block, wanted int) int {
	const longest, shortest = 72, 40
	if wanted > 0 {
		return min(wanted, length)
	}
	if length <= longest {
		return length
	}
	whole := length
	if block > 0 {
		whole = block
	}
	for line := longest; line >= shortest; line-- {
		if whole%line == 0 {
			return line
		}
	}
	return 60
}
