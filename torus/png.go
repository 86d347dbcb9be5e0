package torus

import (
	"bufio"
	"encoding/binary"
	"image/png"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
)

// maxPixels keeps a decoded picture, at up to 8 bytes a pixel, to 270 MB.
var maxPixels = uint64(memory.Limit(1 << 25))

func readPNG(in *bufio.Reader) (*File, error) {
	if head, _ := in.Peek(24); len(head) == 24 {
		width, height := uint64(binary.BigEndian.Uint32(head[16:])), uint64(binary.BigEndian.Uint32(head[20:]))
		if string(head[12:16]) != "IHDR" {
			return nil, refuse.Errorf("the PNG does not start with its size")
		}
		if width*height > maxPixels {
			return nil, refuse.Limitf("a picture of %d×%d pixels is past the limit of %d", width, height, maxPixels)
		}
	}
	picture, err := png.Decode(in)
	if err != nil {
		return nil, refuse.Errorf("%w", err)
	}
	g, err := NewGrid(picture.Bounds().Dy(), picture.Bounds().Dx())
	if err != nil {
		return nil, err
	}
	for cell := range g.Cells {
		at := Position{cell / g.Columns, cell % g.Columns}
		red, green, blue, alpha := picture.At(at.Column, at.Row).RGBA()
		switch {
		case min(red, green, blue) >= 0xe000:
			g.Cells[cell] = 1
		case max(red, green, blue) >= 0x2000 || alpha < 0xe000:
			return nil, refuse.Errorf("the pixel at %v is neither black nor white; a PNG is read as a binary torus, one pixel a cell", at)
		}
	}
	return &File{Grid: g}, nil
}
