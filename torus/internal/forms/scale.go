package forms

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/twori/twori/internal/text/gridtext"
)

// scalings lists the ways to cut a picture into cells: by pixels, into the largest squares, into the
// largest rectangles, and the same within a plain border.
func scalings(pixels gridtext.Table) []gridtext.Reading {
	whole := image.Rect(0, 0, pixels.Columns, pixels.Rows)
	across, down := edges(pixels)
	readings := []gridtext.Reading{{Table: pixels}}
	for _, area := range []image.Rectangle{whole, withinBorder(pixels, across, down)} {
		if area.Empty() {
			continue
		}
		counts := image.Pt(cellsAlong(across, area.Min.X, area.Max.X), cellsAlong(down, area.Min.Y, area.Max.Y))
		for k, counts := range []image.Point{squared(counts, area.Size()), counts} {
			known := func(r gridtext.Reading) bool { return r.Columns == counts.X && r.Rows == counts.Y }
			if !slices.ContainsFunc(readings, known) {
				readings = append(readings, gridtext.Reading{Table: sample(pixels, area, counts), Likely: area == whole && k == 0})
			}
		}
	}
	readings[0].Only = len(readings) == 1
	return readings
}

// edges marks the columns, and the rows, that differ from the one before.
func edges(t gridtext.Table) (across, down []bool) {
	across, down = make([]bool, t.Columns), make([]bool, t.Rows)
	var above []byte
	for i := range t.Rows {
		row := t.Cells[i*t.Columns:][:t.Columns]
		if bytes.Equal(row, above) {
			continue
		}
		for j := 1; j < len(row); j++ {
			across[j] = across[j] || row[j] != row[j-1]
		}
		down[i], above = i > 0, row
	}
	return across, down
}

// withinBorder is what lies between the first and the last edges, if the picture's rim has one colour.
func withinBorder(t gridtext.Table, across, down []bool) image.Rectangle {
	for i := range t.Rows {
		row := t.Cells[i*t.Columns:][:t.Columns]
		onRim := i == 0 || i == t.Rows-1
		if row[0] != t.Cells[0] || row[len(row)-1] != t.Cells[0] || onRim && bytes.Count(row, t.Cells[:1]) != len(row) {
			return image.Rectangle{}
		}
	}
	last := func(edges []bool) (at int) {
		for k, edge := range edges {
			if edge {
				at = k
			}
		}
		return at
	}
	return image.Rect(max(slices.Index(across, true), 0), max(slices.Index(down, true), 0), last(across), last(down))
}

// cellsAlong returns the fewest equal cells between two places that have each edge between two of them. Where
// a cell is no whole number of pixels, an edge may be off by one.
func cellsAlong(edges []bool, from, to int) int {
	length := to - from
	divisor, shortest, before := length, length, 0
	for at := 1; at <= length; at++ {
		if at == length || edges[from+at] {
			divisor, shortest, before = gcd(divisor, at), min(shortest, at-before), at
		}
	}
	if divisor > 1 || shortest < 4 {
		return length / divisor
	}
	for count := max(length/(shortest+1), 1); count <= length/(shortest-1); count++ {
		if fitsRoughly(edges[from:to], float64(length)/float64(count)) {
			return count
		}
	}
	return length
}

func fitsRoughly(edges []bool, cell float64) bool {
	for at, edge := range edges {
		if edge && math.Abs(math.Remainder(float64(at), cell)) >= 1 {
			return false
		}
	}
	return true
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// squared splits cells of whole pixels into squares, as equal neighbours look like one wide cell.
func squared(counts, size image.Point) image.Point {
	if size.X%counts.X != 0 || size.Y%counts.Y != 0 {
		return counts
	}
	return size.Div(gcd(size.X/counts.X, size.Y/counts.Y))
}

// sample takes the middle pixel of each cell.
func sample(pixels gridtext.Table, area image.Rectangle, counts image.Point) gridtext.Table {
	t := gridtext.Table{Rows: counts.Y, Columns: counts.X, Cells: make([]byte, 0, counts.X*counts.Y), Notes: slices.Clone(pixels.Notes)}
	for i := range t.Rows {
		row := pixels.Cells[(area.Min.Y+(2*i+1)*area.Dy()/(2*t.Rows))*pixels.Columns:]
		for j := range t.Columns {
			t.Cells = append(t.Cells, row[area.Min.X+(2*j+1)*area.Dx()/(2*t.Columns)])
		}
	}
	if area.Dx() < pixels.Columns {
		t.Notes = append(t.Notes, "dropped a plain border")
	}
	t.Notes = append(t.Notes, fmt.Sprintf("took %.4g×%.4g pixels as a cell", float64(area.Dy())/float64(t.Rows), float64(area.Dx())/float64(t.Columns)))
	return t
}
