// Package palette gives each symbol a colour, by which a picture can be read back.
package palette

import "image/color"

// colours starts with the colour-blind-safe ones of Okabe and Ito, and goes on with some of Paul Tol's. The
// last twenty fill the widest gaps that those leave. Stored pictures depend on them.
var colours = [...]uint32{
	0xf0e442, 0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0x0072b2, 0xdddddd, 0xd55e00,
	0x332288, 0x99ddff, 0x882255, 0xbbcc33, 0xffaabb, 0x117733, 0xeedd88, 0x555555,
	0xee1133, 0x8844ee, 0x22dd55, 0x663300, 0xff44dd, 0x00eedd, 0x2233ff, 0x888800,
	0x99aa99, 0x002a3a, 0xaa00aa, 0xaaffaa, 0xff7766, 0x77ff00, 0x990000, 0xbb99ff,
	0xaa7755, 0x6677aa, 0x55aa22, 0xee2288,
}

// Of returns a symbol's colour. Past the largest alphabet they repeat.
func Of(symbol byte) color.RGBA {
	rgb := colours[int(symbol)%len(colours)]
	return color.RGBA{byte(rgb >> 16), byte(rgb >> 8), byte(rgb), 255}
}

// Symbol undoes [Of].
func Symbol(c color.RGBA) (symbol byte, ok bool) {
	for symbol := range byte(len(colours)) {
		if Of(symbol) == c {
			return symbol, true
		}
	}
	return 0, false
}
