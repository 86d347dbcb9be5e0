package gridtext

import (
	"bytes"
	"regexp"

	"github.com/twori/twori/internal/refuse"
)

const opening, closing = "[{(", "]})"

var (
	stringRows = regexp.MustCompile(`^["'][\w.?*]{2}`)
	listEnd    = regexp.MustCompile(`^(?:,\s*shape=\([\d, ]+\))?(?:,\s*dtype=[\w.]+)?[\s),;]*`)
)

// list reads a list of rows, each a list or a string. Lists of plain cells that
// follow one another are rows too.
func (p *parser) list(stringsAreRows bool) error {
	for len(p.text) > 0 {
		if err := p.open(); err != nil {
			return err
		}
		var err error
		nested := len(p.text) > 0 && bytes.IndexByte([]byte(opening), p.text[0]) >= 0 ||
			stringsAreRows || stringRows.Match(p.text[:min(len(p.text), 3)])
		if nested && p.Rows > 0 {
			return refuse.Errorf("line %d: a second grid starts here; a file holds one", p.line)
		}
		if nested {
			err = p.items()
		} else {
			err = p.rowUntil(closing)
		}
		if err != nil {
			return err
		}
		p.take(len(listEnd.Find(p.text)))
	}
	return nil
}

func (p *parser) open() error {
	if bytes.IndexByte([]byte(opening), p.text[0]) < 0 {
		return refuse.Errorf("line %d: found %.20q where a row in brackets should be", p.line, p.text[:min(len(p.text), 20)])
	}
	p.take(1)
	p.skipBlanks()
	return nil
}

// items reads rows up to the bracket that closes their list.
func (p *parser) items() (err error) {
	for err == nil {
		p.take(len(p.text) - len(bytes.TrimLeft(p.text, " \t\n,;")))
		switch {
		case len(p.text) == 0:
			return refuse.Errorf("line %d: the list is never closed; is the file cut short?", p.line)
		case bytes.IndexByte([]byte(closing), p.text[0]) >= 0:
			p.take(1)
			return nil
		case p.text[0] == '"' || p.text[0] == '\'':
			err = p.rowUntil(string(p.take(1)))
		default:
			err = p.open()
			if err == nil {
				err = p.rowUntil(closing)
			}
		}
	}
	return err
}

// rowUntil reads a row and the character that ends it.
func (p *parser) rowUntil(ends string) error {
	end := bytes.IndexAny(p.text, ends+opening)
	if end < 0 {
		return refuse.Errorf("line %d: the row is never closed; is the file cut short?", p.line)
	}
	if bytes.IndexByte([]byte(opening), p.text[end]) >= 0 {
		return refuse.Errorf("line %d: the lists are nested past the limit of two levels", p.line)
	}
	line, rows := p.line, p.Rows
	if err := p.row(end); err != nil {
		return err
	}
	p.take(1)
	if p.Rows == rows {
		return refuse.Errorf("line %d: a row is empty", line)
	}
	return nil
}
