// Package scan splits the text formats of SAT solving into words and numbers.
// It holds one buffer, however long a line or a comment is.
package scan

import (
	"errors"
	"fmt"
	"io"

	"github.com/twori/twori/internal/refuse"
)

const (
	maxWord = 40

	// maxIdle bounds the blanks and comments between two words, so that a small
	// compressed file of nothing cannot keep a reader busy.
	maxIdle = 1 << 26
)

// A Scanner reads bytes, words and numbers. Its first error sticks, and ends
// the input.
type Scanner struct {
	r    io.Reader
	buf  []byte
	pos  int
	err  error
	line int
	cr   bool // whether the last blank was a carriage return
	idle int
}

// New returns a Scanner for r.
func New(r io.Reader) *Scanner { return &Scanner{r: r, buf: make([]byte, 0, 1<<16), line: 1} }

// Err returns the first error other than the end of the input.
func (s *Scanner) Err() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// Fail records a fault on the current line, unless an error came before it,
// and returns the first error.
func (s *Scanner) Fail(cause string) error {
	s.FailAt(fmt.Sprintf("line %d", s.line), cause)
	return s.err
}

// FailAt is Fail for input that has no lines.
func (s *Scanner) FailAt(place, cause string) {
	if s.Err() == nil {
		s.err = refuse.Errorf("%s: %s", place, cause)
	}
	s.pos = len(s.buf)
}

func (s *Scanner) more() bool { return s.pos < len(s.buf) || s.refill() }

func (s *Scanner) refill() bool {
	for s.err == nil {
		var n int
		n, s.err = s.r.Read(s.buf[:cap(s.buf)])
		s.buf, s.pos = s.buf[:n], 0
		if n > 0 {
			return true
		}
	}
	return false
}

// Byte returns the next byte as it is, or false at the end.
func (s *Scanner) Byte() (byte, bool) {
	if !s.more() {
		return 0, false
	}
	s.pos++
	return s.buf[s.pos-1], true
}

// blank covers white space and the end-of-file mark of DOS.
func blank(b byte) bool { return b == ' ' || ('\t' <= b && b <= '\r') || b == 0x1a }

func (s *Scanner) skip() {
	s.pos++
	s.idle++
	if s.idle > maxIdle {
		_ = s.Fail(fmt.Sprintf("blanks and comments run past the limit of %d bytes", maxIdle))
	}
}

// Peek skips white space and returns the next byte, or false at the end.
func (s *Scanner) Peek() (byte, bool) {
	for s.more() {
		b := s.buf[s.pos]
		if !blank(b) {
			s.cr = false
			return b, true
		}
		endsCRLF := b == '\n' && s.cr // Its CR has been counted.
		if (b == '\r' || b == '\n') && !endsCRLF {
			s.line++
		}
		s.cr = b == '\r'
		s.skip()
	}
	return 0, false
}

// PeekData is Peek, but also skips comments, which run from "c" to the line's end.
func (s *Scanner) PeekData() (byte, bool) {
	for {
		b, ok := s.Peek()
		if b != 'c' {
			return b, ok
		}
		s.SkipLine()
	}
}

// PeekLine is Peek, but stays on the line, and returns false at its end.
func (s *Scanner) PeekLine() (byte, bool) {
	for s.more() {
		b := s.buf[s.pos]
		if b == '\n' || b == '\r' {
			break
		}
		if !blank(b) {
			return b, true
		}
		s.skip()
	}
	return 0, false
}

// LineWord is Word, but stays on the line. It returns "" at the line's end, and
// where the word "c" starts a comment, which it drops.
func (s *Scanner) LineWord() string {
	s.PeekLine()
	word := s.rest(nil)
	if word == "c" {
		s.SkipLine()
		return ""
	}
	return word
}

// LineInt is Int for a number that must stand on the current line. If it does
// not, missing is recorded as the cause.
func (s *Scanner) LineInt(limit int64, missing string) (int64, bool) {
	if b, ok := s.PeekLine(); !ok || b == 'c' {
		_ = s.Fail(missing)
		return 0, false
	}
	return s.Int(limit)
}

// SkipLine drops the rest of the line.
func (s *Scanner) SkipLine() {
	for s.more() && s.buf[s.pos] != '\n' && s.buf[s.pos] != '\r' {
		s.skip()
	}
}

// Word returns the next run of other bytes than white space, cut to 40.
func (s *Scanner) Word() string {
	s.Peek()
	return s.rest(nil)
}

func (s *Scanner) rest(word []byte) string {
	for ; len(word) < maxWord && s.more() && !blank(s.buf[s.pos]); s.pos++ {
		word = append(word, s.buf[s.pos])
	}
	s.idle += len(word)
	return string(word)
}

// Int returns the next word as a number from -limit to limit, where limit is
// below 2^59. On failure it records the cause and returns false.
func (s *Scanner) Int(limit int64) (int64, bool) {
	b, ok := s.PeekData()
	if !ok {
		_ = s.Fail("the file ends where a number should be")
		return 0, false
	}
	sign := int64(1)
	if b == '-' {
		sign = -1
	}
	if b == '-' || b == '+' {
		s.pos++
	}
	var n int64
	digits := 0
	for ; s.more() && s.buf[s.pos]-'0' <= 9; s.pos++ {
		n = n*10 + int64(s.buf[s.pos]-'0')
		digits++
		if n > limit || digits > maxWord {
			_ = s.Fail(fmt.Sprintf("a number is past the limit of %d", limit))
			return 0, false
		}
	}
	if digits == 0 || (s.more() && !blank(s.buf[s.pos])) {
		_ = s.Fail(fmt.Sprintf("found %q where a number should be", s.rest(nil)))
		return 0, false
	}
	s.idle = 0
	return sign * n, true
}
