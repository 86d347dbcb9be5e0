package torus

import (
	"io"
	"slices"
	"strconv"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
	"github.com/twori/twori/internal/text/textin"
	"github.com/twori/twori/torus/internal/forms"
)

// maxPartial bounds the text of a partial grid. It admits the largest shape that can be searched.
const maxPartial = 20_000_000

// ReadPartial is [Read] for a grid over so many symbols in which "." is a [Free] cell, as are "?", "_",
// "*" and the missing values of programs, such as null.
//
// A partial grid need not hold its least symbol. So its symbols count from 0 if they then fit, and
// else from 1 or from a. The file's Alphabet says which.
func ReadPartial(r io.Reader, symbols int) (*File, error) {
	in, err := textin.Unzip(r)
	if err != nil {
		return nil, err
	}
	// Pictures, arrays and the raw form have no free cells.
	readings, err := forms.Read(in)
	if err != nil {
		return nil, err
	}
	if readings != nil {
		return choose(slices.Values(readings), Shape{}, Shape{Symbols: symbols})
	}
	if head, _ := in.Peek(64); isRaw(head) {
		return Read(in)
	}
	data, err := textin.ReadAll(textin.Decode(in), maxPartial)
	if err != nil {
		return nil, err
	}
	table, err := parsePartial(data)
	if err != nil {
		return nil, err
	}
	for _, first := range []int{0, 1, 10} {
		outside := func(v byte) bool { return v != Free && (int(v) < first || int(v) >= first+symbols) }
		if !slices.ContainsFunc(table.Cells, outside) && (first < 10 || table.Letters) {
			return partialFrom(table, first, symbols), nil
		}
	}
	return nil, refuse.Errorf("its cells are not among %d symbols that count from 0, from 1 or from a", symbols)
}

func parsePartial(data []byte) (gridtext.Table, error) {
	if !isJSONObject(data) {
		return gridtext.ParsePartial(data)
	}
	r, err := unwrapJSON(data)
	if err != nil {
		return gridtext.Table{}, err
	}
	return gridtext.ParsePartialRows(r.Torus)
}

func partialFrom(t gridtext.Table, first, symbols int) *File {
	f := &File{Grid: &Grid{t.Rows, t.Columns, t.Cells}, Title: t.Title}
	for cell, v := range t.Cells {
		if v != Free {
			t.Cells[cell] -= byte(first)
		}
	}
	for v := first; v < first+symbols; v++ {
		name := strconv.Itoa(v)
		if t.Letters {
			name = string(digit(byte(v)))
		}
		f.Alphabet = append(f.Alphabet, name)
	}
	return f
}
