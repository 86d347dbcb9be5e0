package forms

import (
	"bufio"
	"image"
	"image/color"
	"regexp"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
)

// netpbmStart takes the size too, as P1 alone could be a row.
var netpbmStart = regexp.MustCompile(`^P[1-6]\s(?:\s|#.*)*\d+[ \t]+\d+\s`)

// A netpbm reads PBM, PGM and PPM, as text or in binary. Its first error sticks.
type netpbm struct {
	in     *bufio.Reader
	binary bool
	err    error
}

func readNetpbm(in *bufio.Reader) ([]gridtext.Reading, error) {
	magic, _ := in.Peek(2)
	p, kind := &netpbm{in: in, binary: magic[1] > '3'}, (magic[1]-'1')%3
	_, _ = in.Discard(2) // They were peeked.
	columns, rows, most := p.number(9), p.number(9), 1
	const bitmap, greymap = 0, 1
	if kind != bitmap {
		most = p.number(5)
	}
	if p.err != nil {
		return nil, p.err
	}
	if err := checkSize(uint64(rows), uint64(columns), 2); err != nil {
		return nil, err
	}
	if p.binary {
		p.byte() // One blank ends the header.
	}
	switch kind {
	case bitmap:
		return p.bits(rows, columns)
	case greymap:
		t, err := fromNumbers(rows, columns, func() (float64, error) { return float64(p.sample(most)), p.err })
		if err != nil {
			return nil, err
		}
		t.Names = nil // They are shades, and no names.
		return scalings(t), nil
	}
	return p.colours(rows, columns, most)
}

// bits keeps the file's own digits, although a PBM draws 1 as black.
func (p *netpbm) bits(rows, columns int) ([]gridtext.Reading, error) {
	t := gridtext.Table{Rows: rows, Columns: columns}
	var packed byte
	for cell := 0; cell < rows*columns && p.err == nil; cell++ {
		switch j := cell % columns; {
		case !p.binary:
			packed = byte(min(p.number(1), 2))
			if packed > 1 && p.err == nil {
				return nil, refuse.Errorf("a PBM holds only the digits 0 and 1")
			}
			t.Cells = append(t.Cells, packed)
		case j%8 == 0:
			packed = p.byte()
			fallthrough
		default:
			t.Cells = append(t.Cells, packed>>(7-j%8)&1)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return scalings(t), nil
}

func (p *netpbm) colours(rows, columns, most int) ([]gridtext.Reading, error) {
	if err := checkSize(uint64(rows), uint64(columns), 8); err != nil {
		return nil, err
	}
	var pixels []byte
	for len(pixels) < 3*rows*columns && p.err == nil {
		pixels = append(pixels, byte(255*min(p.sample(most), most)/max(most, 1)))
	}
	if p.err != nil {
		return nil, p.err
	}
	return fromColours(image.Pt(columns, rows), func(x, y int) color.RGBA {
		rgb := pixels[3*(y*columns+x):]
		return color.RGBA{rgb[0], rgb[1], rgb[2], 255}
	})
}

func (p *netpbm) sample(most int) int {
	switch {
	case !p.binary:
		return p.number(5)
	case most > 255:
		return int(p.byte())<<8 | int(p.byte())
	}
	return int(p.byte())
}

func (p *netpbm) byte() byte {
	b, err := p.in.ReadByte()
	if err != nil && p.err == nil {
		p.err = refuse.Errorf("the Netpbm picture ends before its last pixel: %w", err)
	}
	return b
}

// number passes over blanks and comments, and reads up to so many digits.
func (p *netpbm) number(digits int) int {
	b := p.byte()
	for inComment := false; p.err == nil && (inComment || b == '#' || b <= ' '); b = p.byte() {
		inComment = b == '#' || inComment && b != '\n' && b != '\r'
	}
	if p.err == nil && (b < '0' || b > '9') {
		p.err = refuse.Errorf("the Netpbm picture has %q where a number should be", b)
	}
	value := int(b - '0')
	for range digits - 1 {
		next, _ := p.in.Peek(1)
		if len(next) == 0 || next[0] < '0' || next[0] > '9' {
			break
		}
		value = 10*value + int(p.byte()-'0')
	}
	return value
}
