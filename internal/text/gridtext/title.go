package gridtext

import "bytes"

const (
	maxTitle   = 4096
	sampleSize = 1 << 16
)

// skipTitle drops the first line if it cannot be a row, even a damaged one, of the
// grid that follows.
func (p *parser) skipTitle() {
	first, rest, _ := bytes.Cut(p.text[:min(len(p.text), sampleSize)], []byte("\n"))
	rest = bytes.TrimLeft(rest, " \t\n,;")
	if len(first) > maxTitle || len(rest) == 0 {
		return
	}
	if findList(rest) < 0 && !isTitle(first, rest) {
		return
	}
	p.Title = p.line
	p.take(len(first))
	p.skipBlanks()
}

func isTitle(first, rest []byte) bool {
	hasDigits, lastLetter := false, byte(0)
	for _, b := range rest {
		if v := values[b]; v < 10 {
			hasDigits = true
		} else if v != none {
			lastLetter = max(lastLetter, v+1) // The first row may hold one letter more.
		}
	}
	next, _, _ := bytes.Cut(rest, []byte("\n"))
	marks, foreign := countMarks(first), 0
	isForeign := func(b byte) bool {
		switch v := values[b]; {
		case v == none:
			return b != '.'
		case v < 10:
			return !hasDigits
		default:
			return v > lastLetter
		}
	}
	for _, b := range first {
		if isMark(b) && isForeign(b) {
			foreign++
		}
	}
	// A row of letters that the other rows lack is still a row.
	if marks == countMarks(next) && lastLetter > 0 {
		return false
	}
	manyForeign := foreign > 1 && 4*foreign >= marks
	tooShort := foreign > 0 && 2*marks < countMarks(next)
	return manyForeign || tooShort
}

// isMark is isContent, less the backslashes that end a row of LaTeX.
func isMark(b byte) bool { return isContent(b) && b != '\\' }

func countMarks(line []byte) (count int) {
	for _, b := range line {
		if isMark(b) {
			count++
		}
	}
	return count
}
