package draw

import (
	"image"
	"image/draw"
	"image/png"
	"io"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/twori/twori/torus"
)

// PNG writes a picture of up to 50,000 cells. A cell is 60 pixels wide, or 20 in
// a grid of more than a thousand cells.
func PNG(w io.Writer, g *torus.Grid, options Options) error {
	if err := checkSize(g, maxCells, "PNG"); err != nil {
		return err
	}
	p, scale := lay(g, options), 3
	if len(g.Cells) > 1000 {
		scale = 1
	}
	canvas := image.NewRGBA(image.Rectangle{Max: p.size.Mul(scale)})
	draw.Draw(canvas, canvas.Bounds(), image.White, image.Point{}, draw.Src)
	for _, r := range p.boxes {
		draw.Draw(canvas, image.Rectangle{r.Min.Mul(scale), r.Max.Mul(scale)}, image.NewUniform(r.fill), image.Point{}, draw.Src)
	}
	typeface, err := opentype.Parse(gomedium.TTF)
	if err != nil {
		return err
	}
	faces := map[int]font.Face{}
	for _, size := range []int{symbolFont, labelFont} {
		if faces[size], err = opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(size * scale), DPI: 72}); err != nil {
			return err
		}
	}
	for _, l := range p.labels {
		pen := font.Drawer{Dst: canvas, Src: image.NewUniform(l.ink), Face: faces[l.size], Dot: fixed.P(l.X*scale, l.Y*scale+l.size*scale/3)}
		if l.centred {
			pen.Dot.X -= (pen.MeasureString(l.text) + fixed.I(scale)) / 2
		}
		pen.DrawString(l.text)
	}
	return png.Encode(w, canvas)
}
