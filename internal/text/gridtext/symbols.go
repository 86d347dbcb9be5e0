package gridtext

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Numbering gives each different cell of a file a number.
type Numbering[T comparable] struct{ Seen []T }

// Of reports false for one more than an alphabet can have.
func (n *Numbering[T]) Of(cell T) (number byte, ok bool) {
	k := slices.Index(n.Seen, cell)
	if k < 0 && len(n.Seen) == maxValue {
		return 0, false
	}
	if k < 0 {
		k, n.Seen = len(n.Seen), append(n.Seen, cell)
	}
	return byte(k), true
}

// Sort puts what was seen in order, and renumbers the cells to match.
func (n *Numbering[T]) Sort(cells []byte, compare func(a, b T) int) {
	before := slices.Clone(n.Seen)
	slices.SortFunc(n.Seen, compare)
	var number [256]byte
	for k, cell := range before {
		number[k] = byte(slices.Index(n.Seen, cell))
	}
	for k, x := range cells {
		cells[k] = number[x]
	}
}

var (
	remark     = regexp.MustCompile(`^\s*# .*[a-z]{3}`)
	longSymbol = regexp.MustCompile(`^[-+]?(?:0|[1-9]\d{0,18})(?:\.\d{0,18})?(?:e[-+]?\d\d?)?$`)
)

// readAnySymbols takes each character as a symbol, or where cells are separated, each character or number.
func readAnySymbols(text []byte) Reading {
	if findList(bytes.TrimSpace(text)) >= 0 && bytes.Count(text, []byte("[")) == bytes.Count(text, []byte("]")) {
		// Each list that holds cells becomes a line.
		replace(text, "\r\n[", ' ')
		replace(text, "]", '\n')
	}
	replace(text, "\r", '\n')
	return anySymbols(text)
}

// isBetween spares the other separators, as they may be symbols.
func isBetween(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;\"'\ufeff", r) }

func anySymbols(text []byte) Reading {
	var t Table
	var symbols Numbering[string]
	for line := range bytes.Lines(text) {
		line = bytes.TrimFunc(line, isBetween)
		if len(line) == 0 || remark.Match(line[:min(len(line), 100)]) {
			continue
		}
		if EmptyCell(line) >= 0 || !utf8.Valid(line) || !t.addRow(line, &symbols) {
			return otherForm
		}
	}
	if len(symbols.Seen) < 2 || slices.ContainsFunc(symbols.Seen, isNoSymbol) {
		return otherForm
	}
	symbols.Sort(t.Cells, compareSymbols)
	t.Names = symbols.Seen
	return Reading{Table: t, Likely: t.isMostlyUnusual()}
}

// addRow reports false if it is ragged, or has too many symbols.
func (t *Table) addRow(line []byte, symbols *Numbering[string]) bool {
	cells := strings.SplitSeq(string(line), "")
	if bytes.ContainsFunc(line, isBetween) {
		cells = strings.FieldsFuncSeq(string(line), isBetween)
	}
	for cell := range cells {
		x, ok := symbols.Of(cell)
		if !ok {
			return false
		}
		t.Cells = append(t.Cells, x)
	}
	t.Rows++
	t.Columns = cmp.Or(t.Columns, len(t.Cells))
	return len(t.Cells) == t.Rows*t.Columns
}

func isNoSymbol(name string) bool {
	r, size := utf8.DecodeRuneInString(name)
	if size == len(name) {
		return !unicode.IsGraphic(r) || strings.ContainsRune(`/\`+opening+closing, r)
	}
	return !longSymbol.MatchString(name)
}

// compareSymbols puts numbers in their order, before all else.
func compareSymbols(a, b string) int {
	value := func(name string) float64 {
		x, _ := strconv.ParseFloat(name, 64)
		return x
	}
	isNumber := func(name string) int {
		if longSymbol.MatchString(name) {
			return 0
		}
		return 1
	}
	return cmp.Or(isNumber(a)-isNumber(b), cmp.Compare(value(a), value(b)), strings.Compare(a, b))
}

// isMostlyUnusual tells another alphabet from a few damaged cells.
func (t Table) isMostlyUnusual() bool {
	var unusual [256]int
	for x, name := range t.Names {
		if !(&parser{}).cell([]byte(name)) {
			unusual[x] = 1
		}
	}
	count := 0
	for _, x := range t.Cells {
		count += unusual[x]
	}
	return 10*count > 3*len(t.Cells)
}

// RowReadings is [Readings] for a JSON list in which each string or list is a row.
func RowReadings(text []byte) []Reading {
	spare := slices.Clone(text)
	p := newParser(text)
	t, err := p.finish(p.list(true))
	replace(spare, `"[]`, '\n')
	if other := anySymbols(spare); other.Err == nil {
		return []Reading{{Table: t, Err: err}, other}
	}
	return []Reading{{Table: t, Err: err, Only: true}}
}
