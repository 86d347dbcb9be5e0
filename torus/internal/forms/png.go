package forms

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
)

func readPNG(in *bufio.Reader) ([]gridtext.Reading, error) {
	head, _ := in.Peek(29)
	if len(head) < 24 || string(head[12:16]) != "IHDR" {
		return nil, refuse.Errorf("the PNG does not start with its size")
	}
	if err := checkSize(uint64(binary.BigEndian.Uint32(head[20:])), uint64(binary.BigEndian.Uint32(head[16:])), bytesPerPixel(head[24:])); err != nil {
		return nil, err
	}
	picture, err := png.Decode(in)
	if err != nil {
		return nil, refuse.Errorf("%w", err)
	}
	size := picture.Bounds().Size()
	if indexed, ok := picture.(*image.Paletted); ok {
		return fromColours(size, func(x, y int) color.RGBA { return onWhite(indexed.Palette[indexed.ColorIndexAt(x, y)].RGBA()) })
	}
	exact, _ := picture.(image.RGBA64Image) // All that the decoder returns are.
	return fromColours(size, func(x, y int) color.RGBA { return onWhite(exact.RGBA64At(x, y).RGBA()) })
}

// bytesPerPixel is the most that decoding and a cell can take, from the rest of the header.
func bytesPerPixel(header []byte) uint64 {
	if len(header) < 5 {
		return 17
	}
	const indexed = 3
	depth, kind, interlaced := header[0], header[1], header[4] != 0
	size := uint64(4) // Even grey is decoded to four channels if one shade is transparent.
	switch {
	case kind == indexed:
		size = 1
	case depth == 16:
		size = 8
	}
	if interlaced {
		return 2*size + 1
	}
	return size + 1
}

// onWhite is how a colour looks on paper.
func onWhite(red, green, blue, alpha uint32) color.RGBA {
	paper := 0xffff - alpha
	return color.RGBA{byte((red + paper) >> 8), byte((green + paper) >> 8), byte((blue + paper) >> 8), 255}
}
