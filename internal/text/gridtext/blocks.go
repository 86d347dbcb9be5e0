package gridtext

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/twori/twori/internal/refuse"
)

// A wide matrix is printed in blocks of columns, one below the other.

// joinBlocks reads the parts of a text that start at the given places, and lays them side by side.
func joinBlocks(text []byte, starts []int) Reading {
	var blocks []Table
	var whole Table
	line := 1 + bytes.Count(text[:starts[0]], []byte("\n"))
	for k, start := range starts {
		end := len(text)
		if k+1 < len(starts) {
			end = starts[k+1]
		}
		p := newParser(text[start:end:end])
		p.line = line
		t, err := p.finish(p.rows([]byte("\n")))
		if err == nil && k > 0 && t.Rows != whole.Rows {
			err = refuse.Errorf("line %d: this block of columns has %d rows, but the first has %d", p.firstLine, t.Rows, whole.Rows)
		}
		if err != nil {
			return Reading{Err: err}
		}
		blocks, line = append(blocks, t), p.line
		whole.Rows, whole.Columns = t.Rows, whole.Columns+t.Columns
		whole.Letters, whole.Upper = whole.Letters || t.Letters, whole.Upper || t.Upper
	}
	for i := range whole.Rows {
		for _, t := range blocks {
			whole.Cells = append(whole.Cells, t.Cells[i*t.Columns:][:t.Columns]...)
		}
	}
	if len(blocks) > 1 {
		return Reading{Table: whole}.noted(fmt.Sprintf("joined %d blocks of columns", len(blocks)))
	}
	return Reading{Table: whole}
}

// maxBlocks bounds the memory for a text of nothing but headings.
const maxBlocks = 1 << 20

// underHeadings reads the block below each heading. Nothing but a preamble may stand above the first.
func underHeadings(text []byte, heading *regexp.Regexp) Reading {
	blankProgram(text)
	if at := heading.FindIndex(text[:min(len(text), sampleSize)]); at == nil || len(bytes.TrimSpace(text[:at[0]])) > 0 {
		return otherForm
	}
	var starts []int
	for _, at := range heading.FindAllIndex(text, maxBlocks) {
		blank(text[at[0]:at[1]])
		starts = append(starts, at[0])
	}
	r := joinBlocks(text, starts)
	r.Likely = true
	return r
}

var matlabHeading = regexp.MustCompile(`(?m)^ *Columns? \d+(?: (?:through|to|and) \d+)?:? *$`)

func readMATLAB(text []byte) Reading {
	Tidy(text)
	return underHeadings(text, matlabHeading)
}

var (
	rHeading = regexp.MustCompile(`(?m)^(?: *\[, *\d+\])+ *$`)
	rRow     = regexp.MustCompile(`(?m)^ *\[ *\d+,\]`)
	rVector  = regexp.MustCompile(`(?m)^ *\[\d+\] `)
)

// readR takes a printed matrix, or a vector with its running index.
func readR(text []byte) Reading {
	Tidy(text)
	head := text[:min(len(text), sampleSize)]
	if rVector.Match(head) {
		return underHeadings(text, rVector)
	}
	if !rHeading.Match(head) {
		return otherForm
	}
	for line := range bytes.Lines(text) {
		blank(rRow.Find(line[:min(len(line), 32)]))
	}
	return underHeadings(text, rHeading).noted("dropped R's labels")
}

// readFolded takes a picture in text: blocks between empty lines, with brackets and bars as marks.
func readFolded(text []byte) Reading {
	Tidy(text)
	if bytes.ContainsAny(text, ",;") {
		return otherForm
	}
	replace(text, "[]|", ' ')
	var starts []int
	at, inBlock := 0, false
	for line := range bytes.Lines(text) {
		filled := len(bytes.TrimSpace(line)) > 0
		if filled && !inBlock {
			starts = append(starts, at)
		}
		at, inBlock = at+len(line), filled
		if len(starts) > maxBlocks {
			return otherForm
		}
	}
	if starts == nil {
		return otherForm
	}
	return joinBlocks(text, starts)
}
