package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/twori/twori/internal/cli"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/textin"
)

// serve answers one query a line, and returns the number of lines. It stops at the
// first bad query, so that no later answer stands beside the wrong one.
func serve(r io.Reader, answer func(string) (string, error)) (lines int, err error) {
	out := bufio.NewWriter(cli.Stdout)
	in := bufio.NewScanner(textin.Decode(bufio.NewReader(flushFirst{r, out})))
	for in.Scan() && err == nil {
		lines++
		query, _, _ := strings.Cut(in.Text(), "#")
		if query = strings.TrimSpace(query); query == "" {
			continue
		}
		text, bad := answer(query)
		if bad != nil {
			return lines, cmp.Or(out.Flush(), fmt.Errorf("line %d: %w", lines, bad))
		}
		_, err = out.WriteString(text + "\n")
	}
	if errors.Is(in.Err(), bufio.ErrTooLong) {
		err = refuse.Errorf("line %d is past the limit of %d bytes", lines+1, bufio.MaxScanTokenSize)
	}
	return lines, cmp.Or(out.Flush(), err, in.Err())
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
