// Package gridtext parses grids as people save them. It works in place, so a grid
// takes no more memory than its text.
package gridtext

import (
	"bytes"
	"regexp"

	"github.com/twori/twori/internal/refuse"
)

// A Table is a grid as it was written. A cell's value is that of its digit or
// number, or 10 for a, 11 for b and so on.
type Table struct {
	Rows, Columns int
	Cells         []byte
	Letters       bool // whether any cell is a letter
	Upper         bool // whether any is in upper case
	Numbers       bool // whether any is a number past 9
	Title         int  // the line that was skipped as a title, or 0

	Names []string // if set, a cell's value is its place among these instead
	Notes []string // what had to be inferred
}

// A parser moves through text, and writes the cells over what it has read.
type parser struct {
	Table
	text      []byte // what is left
	line      int    // of text[0]
	plain     bool   // whether it is only symbols and line ends
	partial   bool   // whether cells may be free
	firstLine int    // of the first row
}

// listStart is what may stand before a list of lists in a program.
var listStart = regexp.MustCompile(`^(?:[A-Za-z_][\w.]*\s*:?=\s*)?(?:(?:\w+\.)?(?:[aA]rray|[mM]atrix|tensor)\()?\s*([\[{(])(?:\s*[\[{("']|\w[\s,;\]})]|\s*\d[\w.]*[\s,])`)

// Parse reads one row a line, a list of lists, or the body of a LaTeX array.
func Parse(text []byte) (Table, error) { return newParser(text).parse(true) }

func (p *parser) parse(mayHaveTitle bool) (Table, error) {
	if !p.plain {
		blankProgram(p.text)
	}
	latex := !p.plain && blankLaTeX(p.text)
	p.skipBlanks()
	if mayHaveTitle && findList(p.text) < 0 {
		p.skipTitle()
	}
	start := findList(p.text)
	var err error
	switch {
	case start >= 0:
		p.take(start)
		err = p.list(false)
	case latex:
		err = p.rows([]byte(`\\`))
	default:
		err = p.rows([]byte("\n"))
	}
	return p.finish(err)
}

func newParser(text []byte) *parser {
	p := &parser{Table: Table{Cells: text[:0]}, text: text, line: 1, plain: isPlain(text)}
	p.tidy()
	return p
}

func (p *parser) tidy() {
	if !p.plain {
		Tidy(p.text)
	}
}

func (p *parser) finish(err error) (Table, error) {
	if err == nil && p.Rows == 0 {
		err = refuse.Errorf("there is no grid in it")
	}
	if err == nil && p.Letters && p.Numbers {
		err = refuse.Errorf("it has both letters and numbers past 9, so a symbol could have two names; use one kind")
	}
	return p.Table, err
}

// findList returns where a list opens, if the text starts with one, or else -1.
func findList(text []byte) int {
	if at := listStart.FindSubmatchIndex(text[:min(len(text), sampleSize)]); at != nil {
		return at[2]
	}
	return -1
}

// take consumes some text, which the caller may then overwrite.
func (p *parser) take(n int) []byte {
	taken := p.text[:n]
	p.text, p.line = p.text[n:], p.line+bytes.Count(taken, []byte("\n"))
	return taken
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\n' }

func (p *parser) skipBlanks() {
	n := 0
	for n < len(p.text) && isBlank(p.text[n]) {
		n++
	}
	p.take(n)
}

// rows reads rows that end in a mark, or with the text.
func (p *parser) rows(mark []byte) error {
	for p.skipBlanks(); len(p.text) > 0; p.skipBlanks() {
		end := bytes.Index(p.text, mark)
		if end < 0 {
			end = len(p.text)
		}
		if err := p.row(end); err != nil {
			return err
		}
		p.take(min(len(mark), len(p.text)))
	}
	return nil
}
