package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/textin"
)

// serve answers one query a line, and returns the number of lines. It stops at the
// first bad query, so that no later answer stands beside the wrong one.
func serve(r io.Reader, comments bool, answer func(string) (string, error)) (lines int, err error) {
	out := bufio.NewWriter(cli.Stdout)
	in := bufio.NewScanner(textin.Decode(bufio.NewReader(flushFirst{r, out})))
	in.Split(anyLineEnd())
	for in.Scan() && err == nil {
		lines++
		query := in.Text()
		if comments {
			query = withoutComment(query)
		}
		// A leading tab may be an empty cell, so it stays.
		query = strings.Trim(strings.ReplaceAll(query, `"`, ""), " ")
		if strings.TrimFunc(query, isPadding) == "" {
			continue
		}
		text, bad := answer(query)
		if bad != nil {
			err = fmt.Errorf("line %d: %w", lines, bad)
			break
		}
		_, err = out.WriteString(text + "\n")
	}
	if errors.Is(in.Err(), bufio.ErrTooLong) {
		err = refuse.Errorf("line %d is past the limit of %d bytes", lines+1, bufio.MaxScanTokenSize)
	}
	if err := out.Flush(); err != nil {
		return lines, err
	}
	return lines, cmp.Or(err, in.Err())
}

func isPadding(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' }

// withoutComment wants a blank after the #. A spreadsheet's #REF! is a bad query, and
// skipping it would move all later answers up a line.
func withoutComment(line string) string {
	before, after, _ := strings.Cut(line, "#")
	after = strings.TrimLeft(after, "#")
	if after == "" || after[0] == ' ' || after[0] == '\t' {
		return before
	}
	return line
}

// anyLineEnd splits at LF, CRLF and CR, and never waits to see what follows a CR.
func anyLineEnd() bufio.SplitFunc {
	afterCR := false
	return func(data []byte, atEOF bool) (int, []byte, error) {
		start := 0
		if afterCR && bytes.HasPrefix(data, []byte("\n")) {
			start = 1
		}
		if end := start + bytes.IndexAny(data[start:], "\r\n"); end >= start {
			afterCR = data[end] == '\r'
			return end + 1, data[start:end], nil
		}
		if atEOF && len(data) > start {
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	}
}

// flushFirst sends the answers so far before it waits for more queries, so that a
// program can ask one at a time.
type flushFirst struct {
	r   io.Reader
	out *bufio.Writer
}

func (f flushFirst) Read(p []byte) (int, error) {
	if err := f.out.Flush(); err != nil {
		return 0, err
	}
	return f.r.Read(p)
}
