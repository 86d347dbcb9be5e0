package cycles

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/twori/twori/graphs"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
	"github.com/twori/twori/internal/text/textin"
)

const (
	maxCycleBytes = 12 * graphs.MaxArcs
	separators    = " \t\n,;\"'[]{}()"
)

// An edge is "0-1", or a pair in brackets or alone on its line.
var (
	dashed = regexp.MustCompile(`^(\d{1,9}) *[-–] *(\d{1,9})`)
	paired = regexp.MustCompile(`^(\d{1,9})"?[ \t,;]+"?(\d{1,9})[" \t,;]*(?:[\]})\n]|$)`)
	words  = regexp.MustCompile(`^[^\n]*[A-Za-z][^\n]*\n`)
	edgy   = regexp.MustCompile(`\d-\d+\W+\d+-\d|\d[\])}],? *[\[({]\d`)
)

// ReadMatchings parses a cycle of edges, as in "0-1 2-3" or "[[0, 1], [2, 3]]",
// from text that may be compressed and may have comments and a title line. The ends
// of an edge may come in either order, and vertices may count from 0 or from 1.
// Whether it is a universal cycle is for [VerifyMatchings].
func ReadMatchings(r io.Reader) ([]graphs.Edge, error) {
	in, err := textin.Open(r)
	if err != nil {
		return nil, err
	}
	text, err := textin.ReadAll(in, maxCycleBytes)
	if err != nil {
		return nil, err
	}
	gridtext.Tidy(text)
	rest := bytes.TrimLeft(text, " \t\n")
	if title := words.Find(rest[:min(len(rest), 1000)]); !edgy.Match(title) {
		rest = rest[len(title):]
	}
	if at := gridtext.EmptyCell(rest); at >= 0 {
		return nil, refuse.Errorf("line %d: a cell is empty", lineOf(text, rest[at:]))
	}
	var cycle []graphs.Edge
	for rest = bytes.TrimLeft(rest, separators); len(rest) > 0; rest = bytes.TrimLeft(rest, separators) {
		ahead := rest[:min(len(rest), 200)]
		edge := dashed.FindSubmatch(ahead)
		if edge == nil {
			edge = paired.FindSubmatch(ahead)
		}
		if edge == nil {
			return nil, refuse.Errorf("line %d: found %.20q where an edge such as 0-1 should be",
				lineOf(text, rest), bytes.TrimSpace(ahead))
		}
		if len(cycle) == graphs.MaxArcs {
			return nil, refuse.Limitf("the cycle is past the limit of %d edges", graphs.MaxArcs)
		}
		u, _ := strconv.Atoi(string(edge[1]))
		v, _ := strconv.Atoi(string(edge[2]))
		cycle, rest = append(cycle, graphs.Edge{U: int32(min(u, v)), V: int32(max(u, v))}), rest[len(edge[0]):]
	}
	if len(cycle) == 0 {
		return nil, refuse.Errorf("there is no edge in it")
	}
	if !slices.ContainsFunc(cycle, func(e graphs.Edge) bool { return e.U == 0 }) {
		for i, e := range cycle {
			cycle[i] = graphs.Edge{U: e.U - 1, V: e.V - 1}
		}
	}
	return cycle, nil
}

// lineOf returns the line on which the rest of a text starts.
func lineOf(text, rest []byte) int { return 1 + bytes.Count(text[:len(text)-len(rest)], []byte("\n")) }
