package torus

import (
	"fmt"
	"slices"
)

// A Position is a cell, counted from 0. A window is at its top left cell.
type Position struct{ Row, Column int }

// String returns the position in words.
func (p Position) String() string { return fmt.Sprintf("row %d, column %d", p.Row, p.Column) }

// A Defect is a window that keeps a grid from being a universal torus.
type Defect struct {
	Window   []byte
	At       Position
	First    *Position // where the window stood before; nil if it is illegal
	Alphabet Alphabet  // how Error spells the window
	foreign  bool      // whether it holds a symbol past n-1
}

func illegal(s Shape, window []byte, at Position) *Defect {
	return &Defect{Window: window, At: at, foreign: int(slices.Max(window)) >= s.Symbols}
}

// Error names the window and says where it is.
func (d *Defect) Error() string {
	window := d.Alphabet.Format(d.Window)
	switch {
	case d.First != nil:
		return fmt.Sprintf("window %s is at %v and again at %v", window, *d.First, d.At)
	case d.foreign:
		return fmt.Sprintf("window %s at %v is illegal: it holds %s, which is not one of the symbols",
			window, d.At, d.Alphabet.Format([]byte{slices.Max(d.Window)}))
	default:
		return fmt.Sprintf("window %s at %v is illegal: it repeats a symbol", window, d.At)
	}
}
