package torus

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math/big"
	"regexp"
	"slices"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
)

// A Part says where a grid lies in a larger torus, whose sides may pass 64 bits.
type Part struct {
	Row, Column   *big.Int // of the grid's top left cell
	Rows, Columns *big.Int // of the torus
}

var jsonObject = regexp.MustCompile(`^\s*\{\s*"\w+"\s*:`)

func isJSONObject(data []byte) bool { return jsonObject.Match(data[:min(len(data), 1000)]) }

// A record is an object that satsearch or twori wrote.
type record struct {
	Format int
	Shape  struct {
		Shape
		Rows    json.Number `json:"rows"`
		Columns json.Number `json:"columns"`
	}
	From             json.Number
	FromRow          json.Number `json:"from_row"`
	Torus, Canonical json.RawMessage
}

func unwrapJSON(data []byte) (*record, error) {
	if len(data) > maxCopied {
		return nil, refuse.Limitf("it is past the limit of %d MB for a JSON object", maxCopied/1_000_000)
	}
	r := new(record)
	err := json.Unmarshal(data, r)
	if refuse.Is(err) {
		return nil, refuse.Errorf(`in the "shape", %w`, err)
	}
	if err != nil {
		return nil, refuse.Errorf("it is not one JSON object within the limit of 10000 levels: %w", err)
	}
	if r.Format > 1 {
		return nil, refuse.Errorf("it has format %d, and this release reads format 1", r.Format)
	}
	if r.Torus == nil {
		r.Torus = r.Canonical
	}
	if !bytes.HasPrefix(r.Torus, []byte("[")) {
		return nil, refuse.Errorf(`the JSON object has no "torus" list`)
	}
	return r, nil
}

// place returns the record's corner and sides, with 0 for what it leaves out.
func (r *record) place() (*Part, error) {
	var numbers [4]*big.Int
	for k, text := range []json.Number{r.FromRow, r.From, r.Shape.Rows, r.Shape.Columns} {
		number, ok := new(big.Int), len(text) <= 100
		if ok {
			number, ok = number.SetString(cmp.Or(string(text), "0"), 10)
		}
		if !ok || number.Sign() < 0 {
			return nil, refuse.Errorf("%.40s is no side or position: it must be a whole number, 0 or more", text)
		}
		numbers[k] = number
	}
	return &Part{numbers[0], numbers[1], numbers[2], numbers[3]}, nil
}

func parseJSON(data []byte, given Shape) (*File, error) {
	r, err := unwrapJSON(data)
	if err != nil {
		return nil, err
	}
	place, err := r.place()
	if err != nil {
		return nil, err
	}
	stated := r.Shape.Shape
	if place.Rows.IsInt64() && place.Columns.IsInt64() {
		stated.Rows, stated.Columns = int(place.Rows.Int64()), int(place.Columns.Int64())
	}
	readings := gridtext.RowReadings(r.Torus)
	likely := readings[len(readings)-1]
	if !likely.Likely {
		likely = readings[0]
	}
	isPart := r.From != "" && place.Rows.Sign() > 0 && place.Columns.Sign() > 0 && (likely.Rows != stated.Rows || likely.Columns != stated.Columns)
	var f *File
	if isPart && likely.Err == nil {
		f = partOf(likely.Table, stated.Symbols)
		f.Part = place
	} else {
		f, err = choose(slices.Values(readings), stated, given)
	}
	if err != nil {
		return nil, refuse.Errorf(`in the "torus" list, %w`, err)
	}
	f.Shape = stated
	return f, nil
}

// partOf keeps the standard symbols as they are, as a part need not hold them all.
func partOf(t gridtext.Table, symbols int) *File {
	if t.Names != nil {
		return named(t)
	}
	m := newNumbering(t)
	if m.last < symbols {
		return &File{Grid: &Grid{t.Rows, t.Columns, t.Cells}}
	}
	return named(m.compacted())
}
