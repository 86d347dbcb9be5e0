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
	"github.com/twori/twori/torus"
)

// An arc is a strip. Each shift takes its end to the node's least form.
type arc struct{ tail, head, strip, tailShift, headShift int32 }

// blockGraph is a [graphs.Multigraph]. An arc's ID is its place in arcs.
type blockGraph struct {
	arcs    []arc   // sorted by tail and head
	first   []int32 // by node: where its arcs start
	periods []int32 // by node
}

func newGraph(ctx context.Context, s torus.Shape, strips []byte) (*blockGraph, error) {
	g, size := &blockGraph{arcs: make([]arc, 0, s.Columns)}, s.Rows*s.WindowColumns
	ids := map[string]int32{}
	least, scratch := make([]byte, size-s.Rows), make([]byte, size-s.Rows)
	node := func(block []byte) (int32, int32) {
		shift, period := Least(least, scratch, block, s.Rows)
		id, ok := ids[string(least)]
		if !ok {
			id, g.periods = int32(len(ids)), append(g.periods, int32(period))
			ids[string(least)] = id
		}
		return id, int32(shift)
	}
	for strip := range slices.Chunk(strips, size) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a := arc{strip: int32(len(g.arcs))}
		a.tail, a.tailShift = node(strip[:size-s.Rows])
		a.head, a.headShift = node(strip[s.Rows:])
		g.arcs = append(g.arcs, a)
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

func (g *blockGraph) Size() (nodes, arcs int64) { return int64(len(g.periods)), int64(len(g.arcs)) }

func (g *blockGraph) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, len(g.periods), func(id int) graph.Node { return multi.Node(id) })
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
