package torus

import (
	"bytes"
	"io"
	"slices"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
	"github.com/twori/twori/internal/text/gridtext"
	"github.com/twori/twori/internal/text/textin"
	"github.com/twori/twori/torus/internal/forms"
)

// A File is a grid as somebody saved it.
type File struct {
	Grid     *Grid
	Alphabet Alphabet // the file's own symbols
	Shape    Shape    // if its JSON or a header from satsearch states one; otherwise zero
	Part     *Part    // if its JSON says that it is part of a torus. The shape's sides are then 0 if they pass an int.
	Title    int      // the line that was skipped as a title, or 0
	Notes    []string // what else had to be inferred, in words
}

// Read parses a grid in any common form, of up to [MaxCells] bytes when unpacked:
//
//   - one row a line, packed or separated by spaces, tabs, commas or semicolons;
//   - a list of lists or of strings, as in JSON, C, Python or Mathematica;
//   - a matrix as pandas, R or MATLAB print or save it, a Markdown table, or the body of a LaTeX array;
//   - the JSON of satsearch and twori, and the raw form of a tworus;
//   - a NumPy array, or a PNG or Netpbm picture with one flat colour a cell.
//
// Any characters can be the symbols. Text may be compressed or in UTF-16, and may have comments and a
// title line. Where a file can be read in several ways, it is read as a torus if it can be. A ragged
// file is an error that names the line.
func Read(r io.Reader) (*File, error) { return ReadFor(r, Shape{}) }

// ReadFor is [Read] for a caller who knows some of the shape. The symbols of an
// order-isomorphic torus need not show where they count from: they count from 0 if they then
// fit the given alphabet, and else from 1 or from a.
func ReadFor(r io.Reader, given Shape) (*File, error) {
	in, err := textin.Unzip(r)
	if err != nil {
		return nil, err
	}
	head, _ := in.Peek(64)
	raw := isRaw(head)
	if !raw {
		in = textin.Decode(in)
	}
	readings, err := forms.Read(in)
	if err != nil {
		return nil, err
	}
	if readings != nil {
		return choose(slices.Values(readings), Shape{}, given)
	}
	data, err := textin.ReadAll(in, MaxCells)
	switch {
	case err != nil:
		return nil, err
	case raw:
		return parseRaw(data)
	case isJSONObject(data):
		return parseJSON(data, given)
	}
	return parseText(data, given)
}

// isRaw looks for small bytes that no text holds.
func isRaw(head []byte) bool {
	return slices.ContainsFunc(head, func(b byte) bool { return b > 0 && b < '\t' }) && slices.Max(head) < MaxSymbols
}

func parseRaw(data []byte) (*File, error) {
	if len(data)%2 != 0 || slices.Max(data) >= MaxSymbols {
		return nil, refuse.Errorf("it starts like a raw tworus, but is not two bytes below %d for each column", MaxSymbols)
	}
	if len(data) > maxCopied {
		return nil, refuse.Limitf("it is past the limit of %d MB for a raw tworus", maxCopied/1_000_000)
	}
	return &File{Grid: (&Grid{len(data) / 2, 2, data}).Transpose()}, nil
}

// maxCopied bounds the forms that cannot be parsed in place.
var maxCopied = memory.Limit(100_000_000)

// secondClass starts the next torus in a list from satsearch --classes.
const secondClass = "\n# Class 2, of order "

func parseText(data []byte, given Shape) (*File, error) {
	stated, isList := statedShape(data), false
	if bytes.HasPrefix(data, []byte("# ")) {
		data, _, isList = bytes.Cut(data, []byte(secondClass))
	}
	f, err := choose(gridtext.Readings(data), stated, given)
	if err == nil && isList {
		f.Notes = append(f.Notes, "took only the first class of the list")
	}
	return f, err
}
