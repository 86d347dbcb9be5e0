package draw

import (
	"image"
	"slices"

	"github.com/twori/twori/torus"
)

// maxPlainCells is the most in a plain SVG or PDF.
const maxPlainCells = 2_000_000

// layPlain has one box for each run of a symbol. They come symbol by symbol, so that a format can fill
// each colour at once, with no hairline between neighbours.
func layPlain(g *torus.Grid, options Options) picture {
	p, fills := picture{size: image.Pt(g.Columns, g.Rows).Mul(cellSize)}, options.fills(g)
	runs := make([][]box, len(fills))
	runs[0] = []box{{image.Rectangle{Max: p.size}, fills[0]}}
	for i := range g.Rows {
		row := g.Row(i)
		for start, end := 0, 1; start < len(row); end++ {
			if end < len(row) && row[end] == row[start] {
				continue
			}
			if x := row[start]; x > 0 {
				runs[x] = append(runs[x], box{image.Rect(start*cellSize, i*cellSize, end*cellSize, (i+1)*cellSize), fills[x]})
			}
			start = end
		}
	}
	p.boxes = append(slices.Concat(runs...), plainFrame(g, options.Highlight)...)
	return p
}

// plainFrame outlines a window in red, which shows on black and on white.
func plainFrame(g *torus.Grid, highlight Window) []box {
	l := &layout{Options: Options{Plain: true, Highlight: highlight}, grid: g, line: g.Columns, stack: g.Rows}
	l.outline(stroke, red)
	return l.boxes
}

// byFill lists the boxes in stretches of one colour.
func (p picture) byFill() (stretches [][]box) {
	for rest := p.boxes; len(rest) > 0; {
		end := slices.IndexFunc(rest, func(b box) bool { return b.fill != rest[0].fill })
		if end < 0 {
			end = len(rest)
		}
		stretches, rest = append(stretches, rest[:end]), rest[end:]
	}
	return stretches
}
