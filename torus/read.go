package torus

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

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
func Read(r io.Reader) (*File, error) {
	in, err := textin.Unzip(r)
	if err != nil {
		return nil, err
	}
	parse := parseText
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

func parseText(data []byte) (*File, error) {
	if jsonObject.Match(data[:min(len(data), 1000)]) {
		return parseJSON(data)
	}
	stated := statedShape(data) // Parsing overwrites the comments.
	table, err := gridtext.Parse(data)
	if err != nil {
		return nil, err
	}
	f, err := fromTable(table)
	// A header for other sides was left over from another grid.
	if err == nil && stated.Rows == table.Rows && stated.Columns == table.Columns {
		f.Shape = stated
	}
	return f, err
}

func parseJSON(data []byte) (*File, error) {
	var record struct {
		Format int
		Shape  Shape
		Torus  json.RawMessage
	}
	if len(data) > maxCopied {
		return nil, refuse.Limitf("it is past the limit of %d MB for a JSON object", maxCopied/1_000_000)
	}
	if err := json.Unmarshal(data, &record); err != nil {
		return nil, refuse.Errorf("it is not one JSON object within the limit of 10000 levels: %w", err)
	}
	if record.Format > 1 {
		return nil, refuse.Errorf("it has format %d, and this release reads format 1", record.Format)
	}
	if !bytes.HasPrefix(record.Torus, []byte("[")) {
		return nil, refuse.Errorf(`the JSON object has no "torus" list`)
	}
	table, err := gridtext.ParseRows(record.Torus)
	if err != nil {
		return nil, refuse.Errorf(`in the "torus" list, %w`, err)
	}
	f, err := fromTable(table)
	if err == nil {
		f.Shape = record.Shape
	}
	return f, err
}

// fromTable renumbers the symbols from 0.
func fromTable(t gridtext.Table) (*File, error) {
	var counts [256]int
	for _, v := range t.Cells {
		counts[v]++
	}
	// A stray symbol should be reported where it stands, not shift all the others.
	first := slices.IndexFunc(counts[:], func(count int) bool { return count > 0 })
	if 4*counts[0] < counts[1] {
		first = 1
	}
	name := func(v int) string {
		if !t.Letters {
			return strconv.Itoa(v)
		}
		if t.Upper {
			return strings.ToUpper(string(digit(byte(v))))
		}
		return string(digit(byte(v)))
	}
	if first > 1 && (first != 10 || !t.Letters) {
		return nil, refuse.Errorf("its least symbol is %s, but symbols count from 0, from 1 or from a", name(first))
	}
	last := int(slices.Max(t.Cells))
	f := &File{Grid: &Grid{t.Rows, t.Columns, t.Cells}, Title: t.Title}
	var renamed [256]byte
	for k := range last + 1 {
		if v := (first + k) % (last + 1); v >= first || counts[v] > 0 {
			renamed[v], f.Alphabet = byte(len(f.Alphabet)), append(f.Alphabet, name(v))
		}
	}
	for k := 0; k < len(t.Cells) && first > 0; k++ {
		t.Cells[k] = renamed[t.Cells[k]]
	}
	return f, nil
}
