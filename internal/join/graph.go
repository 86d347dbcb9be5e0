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

// An arc is a strip, or all strips of the lead.
type arc struct{ tail, head, strip int32 }

// blockGraph is a [graphs.Multigraph]. An arc's ID is its place in arcs.
type blockGraph struct {
	arcs  []arc   // sorted by tail and head
	first []int32 // by node: where its arcs start
}

// circuit lists the strips in the order of an Eulerian circuit, the lead first.
func (s Stock) circuit(ctx context.Context) ([]int32, error) {
	g, err := s.newGraph(ctx)
	if err != nil {
		return nil, err
	}
	arcs, err := graphs.Eulerian(ctx, g)
	if err != nil {
		return nil, err
	}
	order := make([]int32, len(arcs))
	for j, a := range arcs {
		order[j] = g.arcs[a.UID].strip
	}
	if s.Lead == 0 {
		return order, nil
	}
	lead, at := make([]int32, s.Lead), slices.Index(order, 0)
	for k := range lead {
		lead[k] = int32(k)
	}
	return slices.Concat(lead, order[at+1:], order[:at]), nil
}

func (s Stock) newGraph(ctx context.Context) (*blockGraph, error) {
	g := &blockGraph{arcs: make([]arc, 0, s.count())}
	ids, least := map[string]int32{}, make([]byte, s.blockSize())
	node := func(block []byte) int32 {
		s.least(least, block)
		id, ok := ids[string(least)]
		if !ok {
			id = int32(len(ids))
			ids[string(least)] = id
		}
		return id
	}
	for k := 0; k < s.count(); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		last := max(k, s.Lead-1)
		g.arcs = append(g.arcs, arc{node(s.tail(k)), node(s.head(last)), int32(k)})
		k = last + 1
	}
	slices.SortFunc(g.arcs, func(a, b arc) int { return int(cmp.Or(a.tail-b.tail, a.head-b.head, a.strip-b.strip)) })
	g.first = make([]int32, len(ids)+1)
	for _, a := range g.arcs {
		g.first[a.tail+1]++
	}
	for id := range len(ids) {
		g.first[id+1] += g.first[id]
	}
	return g, ctx.Err()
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
