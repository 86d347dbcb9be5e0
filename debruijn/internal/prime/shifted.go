package prime

import (
	"fmt"
	"slices"

	"github.com/twori/twori/torus"
)

// Shifted is [field.shiftedRows] with counters in place of the circuit, and so with no large table. It serves
// where the rows leave too little room for sums along them.
//
// Row i is a row of the source, shifted. The lowest digit of that shift is the running sum of a de Bruijn sequence
// with windows of r-1. Each other digit is that of a counter, and each digit of the row's number is a counter itself.
type Shifted struct {
	*field
	shape  torus.Shape
	source *Torus // with windows of one row
	lowest *core
	shifts []counter
	kinds  []counter
}

// HasShortestRows reports whether they are as short as the window allows. Then [New] would need a core almost as wide as the window.
func HasShortestRows(s torus.Shape) bool { return s.Columns/primeOf(s.Symbols) <= s.WindowColumns }

// NewShifted returns nil if it does not apply, or if the torus is small enough to be a core.
func NewShifted(s torus.Shape) *Shifted {
	f, steps := newField(primeOf(s.Symbols)), s.WindowRows-1
	fitsRow := s.Columns > 1 && s.Columns <= power(s.Symbols, s.WindowColumns)
	twisted := f.p == 2 && steps == 1 // The sequence 01 does not sum to 0.
	if s.Cells() <= MaxCore || !fitsRow || steps == 0 || twisted || power(f.p, steps) > MaxCore {
		return nil
	}
	words, cycle := power(s.Symbols, s.WindowColumns), f.cycle(steps).transposed()
	t := &Shifted{
		field: f, shape: s, lowest: newCore(f, cycle, cycle.build(0), pair{steps + 1, 1}),
		source: New(wordShape(s.Symbols, pair{words / s.Columns, s.Columns}, pair{1, s.WindowColumns})),
	}
	if t.source == nil {
		return nil
	}
	block := cycle.cells()
	for worth := f.p; worth < s.Columns; worth *= f.p {
		t.shifts, block = append(t.shifts, counter{f, block, steps}), block*power(f.p, steps)
	}
	for block < s.Rows {
		t.kinds, block = append(t.kinds, counter{f, block, steps + 1}), block*power(f.p, steps+1)
	}
	return t
}

// shift returns that of a row, up to so many of its higher digits.
func (t *Shifted) shift(row, digits int) (shift int) {
	for _, c := range slices.Backward(t.shifts[:digits]) {
		shift = shift*t.p + int(c.at(row, 1))
	}
	return shift*t.p + int(t.lowest.table.Cells[row%t.lowest.table.Rows])
}

// Fill overwrites a grid with the rectangle at a corner.
func (t *Shifted) Fill(g *torus.Grid, corner torus.Position) {
	for i := range g.Rows {
		row, kind := corner.Row%t.shape.Rows+i, 0
		for _, c := range slices.Backward(t.kinds) {
			kind = kind*t.p + int(c.at(row, 0))
		}
		from := torus.Position{Row: kind, Column: corner.Column%t.shape.Columns + t.shift(row, len(t.shifts))}
		t.source.Fill(&torus.Grid{Rows: 1, Columns: g.Columns, Cells: g.Row(i)}, from)
	}
}

// Locate finds each row in the source, and then the digits of the steps between their shifts and of their numbers.
func (t *Shifted) Locate(window []byte) torus.Position {
	var found []torus.Position
	for row := range slices.Chunk(window, t.shape.WindowColumns) {
		found = append(found, t.source.Locate(row))
	}
	steps, width := make([]byte, len(found)-1), t.shape.Columns
	for m := range steps {
		steps[m] = byte((found[m+1].Column - found[m].Column + width) % t.p)
	}
	first, _ := t.lowest.index.Locate(steps) // A verified sequence shows every word.
	row := first.Row
	for digit, c := range t.shifts {
		for m := range steps {
			unexplained := found[m+1].Column - found[m].Column - t.shift(row+m+1, digit) + t.shift(row+m, digit) + 2*width
			steps[m] = byte(unexplained / power(t.p, digit+1) % t.p)
		}
		t.differ(steps, 1)
		row += c.block * c.find(steps, row)
	}
	digits := make([]byte, len(found))
	for _, c := range t.kinds {
		for m := range found {
			found[m].Row, digits[m] = found[m].Row/t.p, byte(found[m].Row%t.p)
		}
		t.differ(digits, 1)
		row += c.block * c.find(digits, row)
	}
	return torus.Position{Row: row, Column: (found[0].Column - t.shift(row, len(t.shifts)) + width) % width}
}

// String names the source.
func (t *Shifted) String() string {
	return fmt.Sprintf("%v, whose rows counters shift and stack to %d×%d (%d×%d)", t.source, t.shape.Rows, t.shape.Columns, t.shape.WindowRows, t.shape.WindowColumns)
}
