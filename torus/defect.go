package torus

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/twori/twori/internal/family"
)

// A Position is a cell, counted from 0. A window is at its top left cell.
type Position struct{ Row, Column int }

// String returns the position in words.
func (p Position) String() string { return fmt.Sprintf("row %d, column %d", p.Row, p.Column) }

// A Defect is a window that keeps a grid from being a universal torus.
type Defect struct {
	Window   []byte
	At       Position
	First    *Position // where the same member stood before; nil if the window is illegal
	Alphabet Alphabet  // how Error spells the window

	foreign bool   // whether it holds a symbol past n-1
	content []int  // the copies that it may hold of each symbol, if it is of a multiset
	earlier []byte // the window at First, if only its relative order counts
}

func illegal(s Shape, window []byte, at Position) *Defect {
	return &Defect{Window: window, At: at, foreign: int(slices.Max(window)) >= s.Symbols, content: s.Content.Copies()}
}

// repeated describes a window that shows the same member as an earlier one.
func repeated(s Shape, g *Grid, window []byte, at, first Position) *Defect {
	d := &Defect{Window: window, At: at, First: &first}
	if family.Of(s).ByOrder() {
		d.earlier = make([]byte, len(window))
		g.Window(d.earlier, first.Row, first.Column, s.WindowColumns)
	}
	return d
}

// Error names the window and says where it is.
func (d *Defect) Error() string {
	window := d.Alphabet.Format(d.Window)
	switch {
	case d.First == nil:
		return fmt.Sprintf("window %s at %v is illegal: %s", window, d.At, d.whyIllegal())
	case d.earlier != nil:
		return fmt.Sprintf("window %s at %v has the same relative order as window %s at %v",
			window, d.At, d.Alphabet.Format(d.earlier), *d.First)
	}
	return fmt.Sprintf("window %s is at %v and again at %v", window, *d.First, d.At)
}

func (d *Defect) whyIllegal() string {
	if d.foreign {
		return fmt.Sprintf("it holds %s, which is not one of the symbols", d.Alphabet.Format([]byte{slices.Max(d.Window)}))
	}
	for x, allowed := range d.content {
		symbol := []byte{byte(x)}
		if held := bytes.Count(d.Window, symbol); held > allowed {
			return fmt.Sprintf("it holds too many copies of %s: %d, where the content has %d", d.Alphabet.Format(symbol), held, allowed)
		}
	}
	return "it repeats a symbol"
}
