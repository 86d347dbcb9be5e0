package cnf

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Write streams a formula as DIMACS: the comments, the header, and one clause
// a line.
func Write(w io.Writer, src Source, comments ...string) error {
	vars, clauses := src.Size()
	out := start(w, comments, fmt.Sprintf("p cnf %d %d", vars, clauses))
	if err := writeLists(out, "", src.Clauses()); err != nil {
		return err
	}
	return out.Flush()
}

// WriteCubes streams a formula and its cubes as iCNF.
func WriteCubes(w io.Writer, src Source, cubes [][]Lit, comments ...string) error {
	out := start(w, comments, "p inccnf")
	if err := writeLists(out, "", src.Clauses()); err != nil {
		return err
	}
	if err := writeLists(out, "a ", slices.Values(cubes)); err != nil {
		return err
	}
	return out.Flush()
}

// start buffers the head of a file. A failure sticks, and the next write reports it.
func start(w io.Writer, comments []string, header string) *bufio.Writer {
	out := bufio.NewWriterSize(w, 1<<16)
	for _, comment := range comments {
		for line := range strings.FieldsFuncSeq(comment, func(r rune) bool { return r == '\n' || r == '\r' }) {
			_, _ = out.WriteString("c " + line + "\n")
		}
	}
	_, _ = out.WriteString(header + "\n")
	return out
}

func writeLists(out *bufio.Writer, prefix string, lists iter.Seq[[]Lit]) error {
	var line []byte
	for list := range lists {
		line = append(line[:0], prefix...)
		for _, l := range list {
			line = append(strconv.AppendInt(line, int64(l), 10), ' ')
		}
		line = append(line, "0\n"...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return nil
}
