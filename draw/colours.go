package draw

import (
	"image/color"
	"slices"

	"github.com/twori/twori/internal/palette"
	"github.com/twori/twori/torus"
)

var (
	black = color.RGBA{0, 0, 0, 255}
	white = color.RGBA{255, 255, 255, 255}
	grey  = color.RGBA{90, 90, 90, 255}
	red   = color.RGBA{255, 0, 0, 255}
)

// fills returns the colour of each symbol up to the greatest. Shades run from black to white.
func (o Options) fills(g *torus.Grid) []color.RGBA {
	fills := make([]color.RGBA, max(int(slices.Max(g.Cells))+1, 2))
	for x := range fills {
		fills[x] = palette.Of(byte(x))
		if o.Grey || o.Plain && len(fills) == 2 {
			shade := byte(255 * x / (len(fills) - 1))
			fills[x] = color.RGBA{shade, shade, shade, 255}
		}
	}
	return fills
}

// inkOn returns the one that reads on a background.
func inkOn(fill color.RGBA) color.RGBA {
	if color.GrayModel.Convert(fill).(color.Gray).Y < 110 {
		return white
	}
	return black
}
