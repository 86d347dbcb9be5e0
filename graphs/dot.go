package graphs

import (
	"fmt"
	"io"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/iterator"

	"github.com/twori/twori/internal/refuse"
)

// maxDOT is the most nodes and arcs in DOT, which is built in memory.
const maxDOT = 200_000

// WriteDOT writes the graph for Graphviz. A node shows its matching, and an arc
// the edge that it appends.
func (t *Transition) WriteDOT(w io.Writer) error {
	if max(t.nodes, t.arcs) > maxDOT {
		return refuse.Limitf("a graph of %d nodes and %d arcs is past the limit of %d for DOT; n = 9 fits with any k", t.nodes, t.arcs, maxDOT)
	}
	text, err := dot.MarshalMulti(labelled{t}, fmt.Sprintf("M%dK%d", t.k, t.n), "", "\t")
	if err == nil {
		_, err = w.Write(append(text, '\n'))
	}
	return err
}

type labelled struct{ *Transition }

type label string

func (l label) Attributes() []encoding.Attribute {
	return []encoding.Attribute{{Key: "label", Value: `"` + string(l) + `"`}}
}

type labelledNode struct {
	graph.Node
	label
}

type labelledLine struct {
	graph.Line
	label
}

func (g labelled) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, int(g.nodes), func(id int) graph.Node {
		return labelledNode{newNode(id), label("[" + g.NodeMatching(int64(id)).String() + "]")}
	})
}

func (g labelled) Lines(from, to int64) graph.Lines {
	lines := graph.LinesOf(g.Transition.Lines(from, to))
	for i, l := range lines {
		lines[i] = labelledLine{l, label(g.ArcLabel(l.ID()).String())}
	}
	return iterator.NewOrderedLines(lines)
}
