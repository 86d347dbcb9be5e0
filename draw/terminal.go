package draw

import (
	"bufio"
	"cmp"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/twori/twori/torus"
)

// Text writes up to 50,000 cells for a terminal, with ANSI colours or without.
// Brackets stand around a highlighted window's cells, and a bar between blocks.
func Text(w io.Writer, g *torus.Grid, options Options, colour bool) error {
	g, err := options.prepare(g, maxCells, maxCells, "a terminal")
	if err != nil {
		return err
	}
	fills := options.fills(g)
	line := fold(g.Columns, options.Block, cmp.Or(options.Fold, min(g.Columns, 30)))
	width := 0
	for x := range slices.Max(g.Cells) + 1 {
		width = max(width, utf8.RuneCountInString(options.Alphabet.Format([]byte{x})))
	}
	out := bufio.NewWriter(w)
	for first := 0; first < g.Columns; first += line {
		if first > 0 {
			_ = out.WriteByte('\n') // The error sticks until Flush.
		}
		for i := range g.Rows {
			var row strings.Builder
			for j := first; j < min(first+line, g.Columns); j++ {
				if options.Block > 0 && j%options.Block == 0 {
					row.WriteString("|")
				}
				symbol := g.Row(i)[j]
				text := fmt.Sprintf("%*s", width, options.Alphabet.Format([]byte{symbol}))
				text = bracketed(g, options.Highlight, i, j, text)
				if colour {
					text = fmt.Sprintf("\x1b[48;5;%d;38;5;%dm%s\x1b[0m", ansi(fills[symbol]), ansi(inkOn(fills[symbol])), text)
				}
				row.WriteString(text)
			}
			_, _ = out.WriteString(strings.TrimRight(row.String(), " ") + "\n")
		}
	}
	return out.Flush()
}

func bracketed(g *torus.Grid, highlight Window, i, j int, text string) string {
	switch _, _, inside := highlight.offset(g, i, j); {
	case inside:
		return "[" + text + "]"
	case highlight.Rows > 0:
		return " " + text + " "
	}
	return text + " "
}

// ansi is the nearest colour in the 6×6×6 cube that nearly all terminals have.
func ansi(c color.RGBA) int {
	level := func(v uint8) int { return max(int(v)-35, 0) / 40 }
	return 16 + 36*level(c.R) + 6*level(c.G) + level(c.B)
}
