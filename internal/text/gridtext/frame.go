package gridtext

import (
	"bytes"
	"regexp"
	"strconv"
)

// A data frame has a header that numbers the columns, an index that numbers the rows, or both.

var (
	// A rule is the line below the header of a Markdown table, or a border.
	rule    = regexp.MustCompile(`^[\s|:+]*[-=]{2}[-=|:+\s]*$|^[\s|]*(?::?-+:?\s*\|[\s|]*)+(?::?-+:?)?\s*$`)
	footer  = regexp.MustCompile(`^\[\d+ rows x \d+ columns\]\s*$`)
	letters = regexp.MustCompile(`^\W*A\W+B\W+C\b`)
	label   = regexp.MustCompile(`^([A-Za-z_.]*)(\d{1,9})(?:\.0*)?(?:[eE]\+?0+)?$`)
)

const maxTitles = 4

// A frame blanks the labels of a text, line by line.
type frame struct {
	header, index bool // which to drop
	evident       bool // whether the header can be no row

	starts   []int  // of the blocks
	first    int    // the number of the first column
	next     int    // the number that a further block's header would start with, or -1
	last     []byte // the header's last label
	row      int    // the number that the next row should have, or -1 for the first
	parted   bool   // whether an empty line came last
	titles   int    // the lines above the header
	ruled    bool   // whether there is a rule
	lettered bool   // whether the header starts as a spreadsheet's does
	numbered int    // the labels in the header
}

// readFrame drops rules, and the first line, the first column or both if they can be labels.
func readFrame(header, index bool) form {
	return func(text []byte) Reading {
		Tidy(text)
		blankProgram(text)
		f, at := frame{header: header, index: index, row: -1, next: -1}, 0
		for line := range bytes.Lines(text) {
			if !f.take(line, at) || len(f.starts) > maxBlocks {
				return otherForm
			}
			at += len(line)
		}
		if f.starts == nil {
			return otherForm
		}
		likely := f.isLikely(text)
		r := joinBlocks(text, f.starts)
		if r.Err == nil && !f.mayDrop(r.Table) {
			return otherForm
		}
		r.Likely = likely
		switch {
		case !header && !index:
			return r
		case header && index:
			return r.noted("took the first line and the first column as labels")
		case header:
			return r.noted("took the first line as labels")
		}
		return r.noted("took the first column as labels")
	}
}

// isLikely takes the text without its labels. A row of numbers in order is a header if the last of them is no symbol below it.
func (f *frame) isLikely(text []byte) bool {
	if f.index {
		return f.evident
	}
	return f.numbered > 2 && !hasWord(text[:min(len(text), sampleSize)], f.last)
}

// mayDrop keeps a surplus row from passing for a header, which must number all the columns.
func (f *frame) mayDrop(t Table) bool {
	if !f.header {
		return f.index || f.ruled
	}
	return f.numbered > 0 && f.next-f.first == t.Columns || f.lettered && !t.Letters || f.ruled && f.index
}

// take reports false if the text is no such frame.
func (f *frame) take(line []byte, at int) bool {
	first := firstWord(line)
	switch short := line[:min(len(line), maxTitle)]; {
	case first == nil:
		f.parted = true
		return true
	case rule.Match(short), footer.Match(short):
		f.ruled = true
		blank(line)
		return true
	case f.starts == nil && f.header:
		isProse := titleWord.Match(short)
		f.takeHeader(line)
		if f.numbered > 0 || f.lettered || !isProse || f.titles == maxTitles {
			f.starts = append(f.starts, at)
		}
		f.titles++
		return true
	case f.starts == nil:
		f.starts = append(f.starts, at)
	case f.startsBlock(first):
		f.starts, f.row = append(f.starts, at), -1
		f.takeHeader(line)
		return true
	}
	f.parted = false
	if !f.index {
		return true
	}
	value, err := strconv.ParseFloat(string(first[:min(len(first), 30)]), 64)
	number := int(value)
	inOrder := err == nil && value == float64(number) && (number == f.row || f.row < 0 && (number == 0 || number == 1))
	if f.row < 0 && f.numbered > 0 && f.numbered == countWords(line)-1 {
		f.evident = true
	}
	f.row = number + 1
	blank(first)
	return inOrder
}

// startsBlock reports whether a line's first word goes on with the header. A bare number could be a row's.
func (f *frame) startsBlock(word []byte) bool {
	if !f.index || f.next < 0 {
		return false
	}
	parts := label.FindSubmatch(word)
	return parts != nil && string(parts[2]) == strconv.Itoa(f.next) && (f.parted || len(parts[1]) > 0)
}

// takeHeader blanks it, and counts the labels at its end that are numbers in order.
func (f *frame) takeHeader(line []byte) {
	defer blank(line)
	f.lettered = f.lettered || letters.Match(line[:min(len(line), maxTitle)])
	count, next, name := 0, -1, ""
	var last []byte
	for word := range bytes.FieldsFuncSeq(bytes.TrimRight(line, " \\\n"), isGap) {
		parts := label.FindSubmatch(word)
		if parts == nil {
			count, next = 0, -1
			continue
		}
		number, _ := strconv.Atoi(string(parts[2])) // The pattern admits only small numbers.
		if number != next || string(parts[1]) != name {
			count = 0
		}
		count, next, name, last = count+1, number+1, string(parts[1]), word
	}
	if len(f.starts) == 0 && count > 1 && next-count <= 1 {
		f.numbered, f.first, f.last = count, next-count, bytes.Clone(last)
	}
	f.next, f.parted = next, false
}

func isGap(r rune) bool { return r < 0x80 && !isContent(byte(r)) }

func firstWord(line []byte) []byte {
	for word := range bytes.FieldsFuncSeq(line, isGap) {
		return word
	}
	return nil
}

func countWords(line []byte) (count int) {
	for range bytes.FieldsFuncSeq(line, isGap) {
		count++
	}
	return count
}

func hasWord(text, wanted []byte) bool {
	for word := range bytes.FieldsFuncSeq(text, isGap) {
		if bytes.Equal(word, wanted) {
			return true
		}
	}
	return false
}
