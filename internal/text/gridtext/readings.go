package gridtext

import (
	"bytes"
	"errors"
	"iter"
	"regexp"
	"slices"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
)

// A Reading is one way to read a file, or why that failed.
type Reading struct {
	Table
	Err    error
	Likely bool // whether the file shows that it is meant this way, rather than in an earlier one
	Only   bool // whether no other reading follows
}

// A form reads a text that it may overwrite.
type form func(text []byte) Reading

// otherForm is the reading of a text that is not of some form.
var otherForm = Reading{Err: errors.New("it has another form")}

// otherForms are tried after [Parse].
var otherForms = []form{
	readUntitled, readFrame(true, true), readFrame(true, false), readFrame(false, true), readFrame(false, false),
	readMATLAB, readR, readFolded, readUnbracketed, readAnySymbols,
}

// maxReread bounds the texts that are copied, to be read in several ways.
var maxReread = memory.Limit(200_000_000)

// Readings lists the ways to read a text, that of [Parse] first. It may overwrite the text.
func Readings(text []byte) iter.Seq[Reading] {
	return func(yield func(Reading) bool) {
		p := newParser(text[:0])
		p.text, p.plain = text, isPlain(text)
		if len(text) > maxReread || len(text) > sampleSize && p.plain && !hasBothCases(text[:sampleSize]) {
			p.tidy()
			t, err := p.parse(true)
			yield(Reading{Table: t, Err: err, Only: true})
			return
		}
		t, err := Parse(slices.Clone(text))
		if err != nil && elision.Match(text[:min(len(text), sampleSize)]) {
			err = refuse.Errorf("it was printed with cells left out; save it instead, as with numpy.savetxt, to_csv, write.csv, writematrix or Export")
		}
		if !yield(Reading{Table: t, Err: err}) {
			return
		}
		for _, read := range otherForms {
			if r := read(slices.Clone(text)); !errors.Is(r.Err, otherForm.Err) && !yield(r) {
				return
			}
		}
	}
}

// elision is how programs shorten a large matrix.
var elision = regexp.MustCompile(`\d[ ,]+\.\.\.[ ,]+\d|\d\]*,?\s*\n\s*\.\.\.|⋮|…|<<\d+>>|max\.print`)

// hasBothCases reports whether some letter stands both as a capital and not.
func hasBothCases(text []byte) bool {
	for letter := byte('a'); letter <= 'z'; letter++ {
		if bytes.IndexByte(text, letter) >= 0 && bytes.IndexByte(text, letter-'a'+'A') >= 0 {
			return true
		}
	}
	return false
}

// readUntitled takes a line that looks like a title as a row. In an order-isomorphic torus, the
// first row may have letters that no other row has.
func readUntitled(text []byte) Reading {
	t, err := newParser(text).parse(false)
	return Reading{Table: t, Err: err}
}

// noted adds what a reading had to infer.
func (r Reading) noted(note string) Reading {
	r.Notes = append(r.Notes, note)
	return r
}
