package join

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/twori/twori/graphs"
)

type arc struct{ tail, head, name int32 }

// A Graph has nodes that are numbered from 0, and named arcs.
type Graph struct {
	arcs  []arc
	nodes int32
}

// NewGraph has room for so many arcs.
func NewGraph(arcs int) *Graph { return &Graph{arcs: make([]arc, 0, arcs)} }

// Add adds an arc.
func (g *Graph) Add(tail, head, name int32) {
	g.arcs, g.nodes = append(g.arcs, arc{tail, head, name}), max(g.nodes, tail+1, head+1)
}

// Circuit lists the names along an Eulerian circuit. The graph is empty afterwards.
func (g *Graph) Circuit(ctx context.Context) ([]int32, error) {
	sorted := g.sorted()
	g.arcs, g.nodes = nil, 0
	arcs, err := graphs.Eulerian(ctx, sorted)
	if err != nil {
		return nil, err
	}
	names := make([]int32, len(arcs))
	for j, a := range arcs {
		names[j] = sorted.arcs[a.UID].name
	}
	return names, nil
}

// sorted counts the arcs into place by their tails, as there can be millions.
func (g *Graph) sorted() *blockGraph {
	s := &blockGraph{arcs: make([]arc, len(g.arcs)), first: make([]int32, g.nodes+1)}
	for _, a := range g.arcs {
		s.first[a.tail+1]++
	}
	for node := range g.nodes {
		s.first[node+1] += s.first[node]
	}
	next := slices.Clone(s.first)
	for _, a := range g.arcs {
		s.arcs[next[a.tail]] = a
		next[a.tail]++
	}
	for node := range g.nodes {
		slices.SortFunc(s.arcs[s.first[node]:s.first[node+1]], func(a, b arc) int { return int(cmp.Or(a.head-b.head, a.name-b.name)) })
	}
	return s
}

// blockGraph is a [graphs.Multigraph]. An arc's ID is its place in arcs.
type blockGraph struct {
	arcs  []arc   // sorted by tail and head
	first []int32 // by node: where its arcs start
}

func (g *blockGraph) Size() (nodes, arcs int64) { return int64(len(g.first) - 1), int64(len(g.arcs)) }

func (g *blockGraph) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, len(g.first)-1, func(id int) graph.Node { return multi.Node(id) })
}

func (g *blockGraph) From(id int64) graph.Nodes {
	var heads []graph.Node
	for _, a := range g.arcs[g.first[id]:g.first[id+1]] {
		if len(heads) == 0 || heads[len(heads)-1].ID() != int64(a.head) {
			heads = append(heads, multi.Node(a.head))
		}
	}
	return iterator.NewOrderedNodes(heads)
}

func (g *blockGraph) Lines(from, to int64) graph.Lines {
	var lines []graph.Line
	first, arcs := int64(g.first[from]), g.arcs[g.first[from]:g.first[from+1]]
	for k := sort.Search(len(arcs), func(k int) bool { return int64(arcs[k].head) >= to }); k < len(arcs) && int64(arcs[k].head) == to; k++ {
		lines = append(lines, graphs.Arc{Tail: from, Head: to, UID: first + int64(k)})
	}
	return iterator.NewOrderedLines(lines)
}
