package torus

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"slices"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
	"github.com/twori/twori/internal/text/gridtext"
	"github.com/twori/twori/internal/text/textin"
)

// A File is a grid as somebody saved it.
type File struct {
	Grid     *Grid
	Alphabet Alphabet // the file's own symbols
	Shape    Shape    // if its JSON or a header from satsearch states one; otherwise zero
	Title    int      // the line that was skipped as a title, or 0
}

// Read parses a grid in any common form, of up to [MaxCells] bytes when unpacked:
//
//   - one row a line, packed or separated by spaces, tabs, commas or semicolons;
//   - a list of lists or of strings, as in JSON, Python or Mathematica;
//   - the body of a LaTeX array;
//   - the JSON of satsearch and twori, and the raw form of a tworus;
//   - a PNG with one pixel a cell, black for 0 and white for 1.
//
// Symbols count from 0, from 1 or from a. Text may be compressed or in UTF-16, and may
// have comments and a title line. A ragged or ambiguous file is an error that names
// the line.
func Read(r io.Reader) (*File, error) { return ReadFor(r, Shape{}) }

// ReadFor is [Read] for a caller who knows some of the shape. The symbols of an
// order-isomorphic torus need not show where they count from: they count from 0 if they then
// fit the given alphabet, and else from 1 or from a.
func ReadFor(r io.Reader, given Shape) (*File, error) {
	in, err := textin.Unzip(r)
	if err != nil {
		return nil, err
	}
	parse := func(data []byte) (*File, error) { return parseText(data, given) }
	switch head, _ := in.Peek(64); {
	case bytes.HasPrefix(head, []byte("\x89PNG")):
		return readPNG(in)
	case isRaw(head):
		parse = parseRaw
	default:
		in = textin.Decode(in)
	}
	data, err := textin.ReadAll(in, MaxCells)
	if err != nil {
		return nil, err
	}
	return parse(data)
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

var jsonObject = regexp.MustCompile(`^\s*\{\s*"\w+"\s*:`)

func parseText(data []byte, given Shape) (*File, error) {
	if jsonObject.Match(data[:min(len(data), 1000)]) {
		return parseJSON(data, given)
	}
	// Parsing overwrites the text.
	stated, spare := statedShape(data), []byte(nil)
	if len(data) <= maxReread {
		spare = slices.Clone(data)
	}
	table, err := gridtext.Parse(data)
	if err != nil {
		return nil, err
	}
	if table.Title > 0 {
		if f, ok := parseUntitled(spare, stated, given); ok {
			return f, nil
		}
	}
	return fromStated(table, stated.ifSides(table), given)
}

// maxReread bounds the texts that are kept for [parseUntitled].
const maxReread = 1 << 20

// parseUntitled reads a line that looks like a title as a row, if that gives a torus. In an
// order-isomorphic one, the first row may have letters that no other row has.
func parseUntitled(data []byte, stated, given Shape) (*File, bool) {
	table, err := gridtext.ParseUntitled(data)
	if err != nil {
		return nil, false
	}
	f, err := fromStated(table, stated.ifSides(table), given)
	if err != nil {
		return nil, false
	}
	_, ok := inferUneven(f.Grid, given)
	return f, ok
}

// ifSides drops a header for other sides, which was left over from another grid.
func (s Shape) ifSides(t gridtext.Table) Shape {
	if s.Rows != t.Rows || s.Columns != t.Columns {
		return Shape{}
	}
	return s
}

// fromStated heeds the shape that the file states, unless the caller gave another.
func fromStated(t gridtext.Table, stated, given Shape) (*File, error) {
	known := given
	if family.Agrees(stated, given) {
		known = stated
	}
	f, err := fromTable(t, known)
	if err != nil {
		return nil, err
	}
	f.Shape = stated
	return f, nil
}

// unwrapJSON returns the list of rows in an object of ours, and the shape that it states.
func unwrapJSON(data []byte) ([]byte, Shape, error) {
	var record struct {
		Format int
		Shape  Shape
		Torus  json.RawMessage
	}
	if len(data) > maxCopied {
		return nil, Shape{}, refuse.Limitf("it is past the limit of %d MB for a JSON object", maxCopied/1_000_000)
	}
	err := json.Unmarshal(data, &record)
	if refuse.Is(err) {
		return nil, Shape{}, refuse.Errorf(`in the "shape", %w`, err)
	}
	if err != nil {
		return nil, Shape{}, refuse.Errorf("it is not one JSON object within the limit of 10000 levels: %w", err)
	}
	if record.Format > 1 {
		return nil, Shape{}, refuse.Errorf("it has format %d, and this release reads format 1", record.Format)
	}
	if !bytes.HasPrefix(record.Torus, []byte("[")) {
		return nil, Shape{}, refuse.Errorf(`the JSON object has no "torus" list`)
	}
	return record.Torus, record.Shape, nil
}

func parseJSON(data []byte, given Shape) (*File, error) {
	rows, stated, err := unwrapJSON(data)
	if err != nil {
		return nil, err
	}
	table, err := gridtext.ParseRows(rows)
	if err != nil {
		return nil, refuse.Errorf(`in the "torus" list, %w`, err)
	}
	return fromStated(table, stated, given)
}
