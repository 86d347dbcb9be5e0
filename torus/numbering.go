package torus

import (
	"slices"
	"strconv"
	"strings"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/text/gridtext"
)

// letterA is the value of the symbol a.
const letterA = 10

// A numbering finds the value from which a file counts its symbols: 0, 1 or a.
//
// Permutations and words use all symbols equally often, so for them a rare 0 is a fault.
// But a content may have few 0s, and an order-isomorphic torus none, nor any 1.
type numbering struct {
	gridtext.Table
	counts      [256]int
	least, last int
}

func newNumbering(t gridtext.Table) *numbering {
	m := &numbering{Table: t, least: 255}
	for _, v := range t.Cells {
		m.counts[v]++
	}
	for v, count := range m.counts {
		if count > 0 {
			m.least, m.last = min(m.least, v), v
		}
	}
	return m
}

func (m *numbering) hasGaps() bool { return slices.Contains(m.counts[m.least:m.last], 0) }

// compacted returns a copy in which the symbols that there are count from 0.
func (m *numbering) compacted() gridtext.Table {
	t := gridtext.Table{Rows: m.Rows, Columns: m.Columns, Cells: make([]byte, len(m.Cells))}
	var renamed [256]byte
	for v, count := range m.counts {
		if count > 0 {
			renamed[v], t.Names = byte(len(t.Names)), append(t.Names, m.name(v))
		}
	}
	for k, v := range m.Cells {
		t.Cells[k] = renamed[v]
	}
	return t
}

// counted renumbers the symbols from 0, in place and for what is known of the shape. It reports false, and
// changes nothing, if they do not count from 0, 1 or a.
func (m *numbering) counted(known Shape) (*File, bool) {
	if first, ok := m.firstFor(known); ok {
		return m.countFrom(first), true
	}
	first := m.least
	// A stray symbol should be reported where it stands, not shift all the others.
	if 4*m.counts[0] < m.counts[1] {
		first = 1
	}
	if first == m.least && slices.Contains(m.starts(), first) {
		return m.countFrom(first), true
	}
	if f, ok := m.unevenTorus(known); ok {
		return f, true
	}
	if first > 1 {
		return nil, false
	}
	return m.countFrom(first), true
}

// starts lists the values from which the symbols can count with none of them astray.
func (m *numbering) starts() []int {
	starts := []int{0, 1}
	if m.Letters {
		starts = append(starts, letterA)
	}
	return slices.DeleteFunc(starts, func(first int) bool { return first > m.least })
}

// firstFor returns the first symbol if the family is known to be one whose tori are uneven.
func (m *numbering) firstFor(known Shape) (first int, ok bool) {
	if !known.uneven() {
		return 0, false
	}
	known.Rows, known.Columns = m.Rows, m.Columns
	known, _ = known.Complete() // Judging the shape is for Infer and Verify.
	if first, ok := m.firstWithin(known.Symbols); ok {
		return first, true
	}
	// Moving a stray symbol to the end would change the relative orders.
	if known.OrderIsomorphic && slices.Contains(m.starts(), m.least) {
		return m.least, true
	}
	if known.OrderIsomorphic {
		return m.firstWithin(MaxSymbols)
	}
	return 0, false
}

// firstWithin returns the least start that leaves at most n symbols.
func (m *numbering) firstWithin(n int) (first int, ok bool) {
	for _, first := range m.starts() {
		if m.last-first < n {
			return first, true
		}
	}
	return 0, false
}

// unevenTorus returns the grid with its symbols in their order, if that is a torus for a
// content or for relative orders. The table stays as it is.
func (m *numbering) unevenTorus(known Shape) (*File, bool) {
	if family.Chosen(known).Made() && !known.uneven() {
		return nil, false
	}
	order := known
	order.Content, order.OrderIsomorphic = Content{}, true
	first, _ := m.firstFor(order)
	trial := *m
	if first > 0 {
		// An order-isomorphic torus has (r·c)! cells, so most large grids are spared the copy.
		if _, ok := factorialOf(len(m.Cells)); !ok {
			return nil, false
		}
		trial.Cells = slices.Clone(m.Cells)
	}
	f := trial.countFrom(first)
	_, ok := inferUneven(f.Grid, known)
	return f, ok
}

// countFrom renumbers the cells in place. Values below first come after all others.
func (m *numbering) countFrom(first int) *File {
	f := &File{Grid: &Grid{m.Rows, m.Columns, m.Cells}, Title: m.Title}
	var renamed [256]byte
	for k := range m.last + 1 {
		if v := (first + k) % (m.last + 1); v >= first || m.counts[v] > 0 {
			renamed[v], f.Alphabet = byte(len(f.Alphabet)), append(f.Alphabet, m.name(v))
		}
	}
	if first > 0 {
		for k, v := range m.Cells {
			m.Cells[k] = renamed[v]
		}
	}
	return f
}

// name spells a value as the file does.
func (m *numbering) name(v int) string {
	switch {
	case !m.Letters:
		return strconv.Itoa(v)
	case m.Upper:
		return strings.ToUpper(string(digit(byte(v))))
	}
	return string(digit(byte(v)))
}
