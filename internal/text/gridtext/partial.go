package gridtext

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/twori/twori/internal/refuse"
)

// Free is the value of a cell that a partial grid leaves open.
const Free = 0xff

// freeMarks are the characters for a free cell, and freeWords what programs write for a missing value.
const freeMarks = ".?_*"

var freeWords = []string{"null", "none", "nan", "na"}

// emptyCell matches an empty cell that would otherwise be passed over like indentation or a blank line,
// and so move the cells after it.
var emptyCell = regexp.MustCompile(`(?m)^ *[,;&]|\t *\t|^ *\t.*\S\t`)

// titleWord has a letter past those of the alphabets that can be searched.
var titleWord = regexp.MustCompile(`(?i)[a-z][k-z]|[k-z][a-z]`)

// loneCell marks a line as a row with a damaged cell, which must not pass for a title.
var loneCell = regexp.MustCompile(`(?:^|[\s,;&])[\d.?_*](?:$|[\s,;&])`)

// ParsePartial is [Parse] for a grid with free cells. Their rows say little of what a row looks
// like, so the first line is a title only if it cannot be a row.
func ParsePartial(text []byte) (Table, error) {
	Tidy(text)
	if at := emptyCell.FindIndex(text); at != nil && findList(bytes.TrimSpace(text)) < 0 {
		return Table{}, refuse.Errorf("line %d: a cell is empty; write . for a free cell", 1+bytes.Count(text[:at[0]], []byte("\n")))
	}
	table, err := newPartialParser(slices.Clone(text)).parse(false)
	if err == nil {
		return table, nil
	}
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	if !titleWord.Match(first) || loneCell.Match(first) {
		return table, err
	}
	before, _, _ := bytes.Cut(text, first)
	line := 1 + bytes.Count(before, []byte("\n"))
	blank(first)
	titled, again := newPartialParser(text).parse(false)
	if again != nil {
		return table, err
	}
	titled.Title = line
	return titled, nil
}

// ParsePartialRows reads a JSON list in which each string or list is a row, with free cells.
func ParsePartialRows(text []byte) (Table, error) {
	p := newPartialParser(text)
	return p.finish(p.list(true))
}

func newPartialParser(text []byte) *parser {
	p := newParser(text)
	p.partial = true
	return p
}

// free reads the mark of a free cell.
func (p *parser) free(b byte) bool {
	if !p.partial || strings.IndexByte(freeMarks, b) < 0 {
		return false
	}
	p.Cells = append(p.Cells, Free)
	return true
}
