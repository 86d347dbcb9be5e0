package draw

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"

	"github.com/twori/twori/torus"
)

// maxCells is the most in an SVG or a PNG. It admits permutations of 8 symbols.
const maxCells = 50_000

// SVG writes a picture of up to 50,000 cells.
func SVG(w io.Writer, g *torus.Grid, options Options) error {
	if err := checkSize(g, maxCells, "SVG"); err != nil {
		return err
	}
	p := lay(g, options)
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="%d" text-anchor="middle">`+"\n",
		p.size.X, p.size.Y, symbolFont)
	fmt.Fprintf(&b, "<title>A %d×%d torus</title>\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n", g.Rows, g.Columns)
	for _, r := range p.boxes {
		fmt.Fprintf(&b, `<rect x="%d" y="%d" width="%d" height="%d" fill="#%s"/>`+"\n", r.Min.X, r.Min.Y, r.Dx(), r.Dy(), hex(r.fill))
	}
	for _, l := range p.labels {
		// Viewers disagree on dominant-baseline, so the baseline is placed here.
		fmt.Fprintf(&b, `<text x="%d" y="%d" fill="#%s"`, l.X, l.Y+l.size/3, hex(l.ink))
		if !l.centred {
			fmt.Fprintf(&b, ` font-size="%d" text-anchor="start"`, l.size)
		}
		b.WriteByte('>')
		if err := xml.EscapeText(&b, []byte(l.text)); err != nil {
			return err
		}
		b.WriteString("</text>\n")
	}
	b.WriteString("</svg>\n")
	_, err := b.WriteTo(w)
	return err
}

func hex(c color.RGBA) string { return fmt.Sprintf("%02X%02X%02X", c.R, c.G, c.B) }
