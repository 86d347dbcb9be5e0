package gridtext

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twori/twori/internal/refuse"
)

const (
	none     = 0xff
	maxValue = 36 // symbols may count from 1
)

var values = func() (table [256]byte) {
	for b := range table {
		v, err := strconv.ParseUint(string(rune(b)), 36, 8)
		if err != nil {
			v = none
		}
		table[b] = byte(v)
	}
	return table
}()

func isSpace(b byte) bool     { return isBlank(b) || b == '"' || b == '\'' }
func isSeparator(b byte) bool { return b == ',' || b == ';' || b == '&' || b == '|' }

// row reads the next n bytes as one row. Nothing but punctuation is no row.
func (p *parser) row(n int) error {
	line, before := p.line, len(p.Cells)
	text := p.take(n)
	for len(text) > 0 && !isContent(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && !isContent(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	if len(text) == 0 {
		return nil
	}
	if cause := p.cells(text); cause != "" {
		return refuse.Errorf("line %d: %s", line, cause)
	}
	width := len(p.Cells) - before
	p.Rows++
	if p.Rows == 1 {
		p.Columns, p.firstLine = width, line
	}
	if width != p.Columns {
		return refuse.Errorf("line %d: this row has %d cells, but the row on line %d has %d; rows must be equally long, and a remark needs a # before it",
			line, width, p.firstLine, p.Columns)
	}
	return nil
}

func isContent(b byte) bool { return !isSpace(b) && !isSeparator(b) }

func wordEnd(text []byte) int {
	for k, b := range text {
		if values[b] == none && !isContent(b) {
			return k
		}
	}
	return len(text)
}

// cells reads a row that is one packed word, or one word for each cell. It
// returns what is wrong with it, if anything.
func (p *parser) cells(text []byte) string {
	if p.plain {
		p.packed(text)
		return ""
	}
	if wordEnd(text) == len(text) {
		for k, b := range text {
			if !p.character(b) {
				return fmt.Sprintf("%q is not a symbol; symbols are digits or letters", bytes.Runes(text[k:min(k+4, len(text))])[0])
			}
		}
		return ""
	}
	for style := byte(0); ; {
		end := wordEnd(text)
		word := text[:end]
		read := p.cell(word)
		if !read {
			return fmt.Sprintf("%.20q is not a symbol; where cells are separated, each is one letter or a number up to %d", word, maxValue)
		}
		text = text[end:]
		if len(text) == 0 {
			return ""
		}
		separator := byte(' ')
		for ; !isContent(text[0]); text = text[1:] {
			if isSeparator(text[0]) && separator != ' ' {
				return "a cell is empty"
			} else if isSeparator(text[0]) {
				separator = text[0]
			}
		}
		if style != 0 && separator != style {
			return fmt.Sprintf("both %q and %q stand between cells, so it is unclear where the rows end; use one, and one row a line", style, separator)
		}
		style = separator
	}
}

// isPlain reports whether a text is only symbols and line ends, as the largest grids are. That spares it much care.
func isPlain(text []byte) bool {
	var odd byte
	for len(text) > 0 && odd != none {
		line, rest, _ := bytes.Cut(text, []byte("\n"))
		for _, b := range line {
			odd |= values[b]
		}
		text = rest
	}
	return odd != none
}

// packed reads a row that is all symbols.
func (p *parser) packed(text []byte) {
	var bits, lowerCase byte = 0, 0x20
	cells := p.Cells[len(p.Cells):][:len(text)]
	for k, b := range text {
		cells[k], bits, lowerCase = values[b], bits|b, lowerCase&b
	}
	// In ASCII, only letters have the bit 0x40, and only capitals lack 0x20.
	p.Cells, p.Letters, p.Upper = p.Cells[:len(p.Cells)+len(text)], p.Letters || bits&0x40 != 0, p.Upper || lowerCase == 0
}

var truths = [][]byte{[]byte("false"), []byte("true")}

// cell reads a word that is one symbol.
func (p *parser) cell(word []byte) bool {
	if len(word) == 1 {
		return p.character(word[0])
	}
	if p.partial && slices.Contains(freeWords, strings.ToLower(string(word))) {
		return p.character(freeMarks[0])
	}
	if truth := slices.IndexFunc(truths, func(name []byte) bool { return bytes.EqualFold(name, word) }); truth >= 0 {
		return p.character(byte('0' + truth))
	}
	return p.number(word)
}

func (p *parser) character(b byte) bool {
	v := values[b]
	if v >= 10 {
		if v == none {
			return p.free(b)
		}
		p.Letters, p.Upper = true, p.Upper || b < 'a'
	}
	p.Cells = append(p.Cells, v)
	return true
}

// number also takes 3.0 and 3.000e+00, which spreadsheets and NumPy write, and C's 0x3 and 3u. It
// refuses a leading zero, as "02" may be two packed symbols.
func (p *parser) number(word []byte) bool {
	leadingZero := word[0] == '0' && values[word[1]] <= 9
	if len(word) > 30 || values[word[0]] > 9 || leadingZero {
		return false
	}
	text := strings.TrimRight(string(word), "uUL")
	if strings.HasPrefix(text, "0x") {
		text += "p0"
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || x > maxValue || x != float64(byte(x)) {
		return false
	}
	p.Cells, p.Numbers = append(p.Cells, byte(x)), p.Numbers || x > 9
	return true
}
