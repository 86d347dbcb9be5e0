package forms

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"unicode"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
)

// numpyHeader matches that of an array of one or two dimensions, with a number or a character in each cell. Reading
// it here lets the size be checked before any memory is taken.
var numpyHeader = regexp.MustCompile(`'descr': *'([<>|])(b1|[iu][1248]|f[48]|[SU]1)', *'fortran_order': *(True|False), *'shape': *\((\d{1,18}), *(\d{0,18})\)`)

func readNumPy(in *bufio.Reader) ([]gridtext.Reading, error) {
	head, _ := in.Peek(1024)
	end, parts := slices.Index(head[min(len(head), 12):], '\n'), numpyHeader.FindSubmatch(head)
	if end < 0 || parts == nil {
		return nil, refuse.Errorf("the NumPy array must have one or two dimensions, and a number or one character in each cell; try grid.astype(int)")
	}
	kind, transposed := string(parts[2]), string(parts[3]) == "True"
	var order binary.ByteOrder = binary.LittleEndian
	if parts[1][0] == '>' {
		order = binary.BigEndian
	}
	rows, _ := strconv.ParseUint(string(parts[4]), 10, 64) // The pattern admits only numbers that fit.
	columns, err := strconv.ParseUint(string(parts[5]), 10, 64)
	if err != nil {
		rows, columns = 1, rows
	}
	if err := checkSize(rows, columns, 2); err != nil {
		return nil, err
	}
	_, _ = in.Discard(12 + end + 1) // They were peeked.
	t, err := fromNumbers(int(rows), int(columns), numpyCells(in, order, kind))
	if err == nil && (kind[0] == 'S' || kind[0] == 'U') {
		err = nameCharacters(&t)
	}
	if transposed && err == nil {
		byColumns := slices.Clone(t.Cells)
		for cell := range t.Cells {
			t.Cells[cell] = byColumns[cell%t.Columns*t.Rows+cell/t.Columns]
		}
	}
	return []gridtext.Reading{{Table: t, Only: true}}, err
}

func numpyCells(in io.Reader, order binary.ByteOrder, kind string) func() (float64, error) {
	size := int(kind[1] - '0')
	if kind == "U1" {
		size = 4
	}
	var word [8]byte
	cell := word[:size]
	if order == binary.BigEndian {
		cell = word[8-size:]
	}
	return func() (float64, error) {
		if _, err := io.ReadFull(in, cell); err != nil {
			return 0, refuse.Errorf("the NumPy array ends before its last cell: %w", err)
		}
		bits, spare := order.Uint64(word[:]), 64-8*size
		switch {
		case kind == "f8":
			return math.Float64frombits(bits), nil
		case kind == "f4":
			return float64(math.Float32frombits(uint32(bits))), nil
		case kind[0] == 'i':
			return float64(int64(bits) << spare >> spare), nil
		}
		return float64(bits), nil
	}
}

// fromNumbers takes small whole numbers as they are, and any others as names in their order.
func fromNumbers(rows, columns int, next func() (float64, error)) (gridtext.Table, error) {
	t := gridtext.Table{Rows: rows, Columns: columns}
	var values gridtext.Numbering[float64]
	for range rows * columns {
		value, err := next()
		if err != nil {
			return t, err
		}
		x, ok := values.Of(value)
		if !ok || math.IsNaN(value) {
			return t, refuse.Errorf("it has a missing value or more than 36 different ones")
		}
		t.Cells = append(t.Cells, x)
	}
	if slices.ContainsFunc(values.Seen, func(v float64) bool { return v < 0 || v > 36 || v != math.Trunc(v) }) {
		values.Sort(t.Cells, cmp.Compare)
		for _, value := range values.Seen {
			t.Names = append(t.Names, strconv.FormatFloat(value, 'f', -1, 64))
		}
		return t, nil
	}
	for cell, x := range t.Cells {
		t.Cells[cell] = byte(values.Seen[x])
	}
	return t, nil
}

// nameCharacters turns the names from code points into characters.
func nameCharacters(t *gridtext.Table) error {
	for x, name := range t.Names {
		point, _ := strconv.ParseInt(name, 10, 32)
		if !unicode.IsGraphic(rune(point)) || unicode.IsSpace(rune(point)) {
			return refuse.Errorf("the NumPy array holds %q, which is no symbol", rune(point))
		}
		t.Names[x] = string(rune(point))
	}
	return nil
}
