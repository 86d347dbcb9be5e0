package graphs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
)

// An Arc is a [graph.Line] as plain numbers.
type Arc struct{ Tail, Head, UID int64 }

// From returns the node that the arc leaves.
func (a Arc) From() graph.Node { return multi.Node(a.Tail) }

// To returns the node that the arc enters.
func (a Arc) To() graph.Node { return multi.Node(a.Head) }

// ID returns the line's ID.
func (a Arc) ID() int64 { return a.UID }

// ReversedLine returns the arc with its ends exchanged.
func (a Arc) ReversedLine() graph.Line { return Arc{a.Head, a.Tail, a.UID} }

// A Multigraph is the part of gonum's directed multigraphs that is needed here.
type Multigraph interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
	Lines(from, to int64) graph.Lines
}

// The two reasons for which a graph has no Eulerian circuit.
var (
	ErrUnbalanced   = errors.New("the graph is not balanced")
	ErrDisconnected = errors.New("the graph is not connected")
)

// Eulerian returns a closed walk that takes each arc once, by Hierholzer's
// algorithm. Nodes without arcs do not matter. The walk depends on the IDs alone,
// not on the order in which the graph lists things.
func Eulerian(ctx context.Context, g Multigraph) ([]Arc, error) {
	a, err := flatten(ctx, g)
	if err != nil || len(a.arcs) == 0 {
		return nil, err
	}
	// The path grows from the front of one array, and the circuit from its back.
	order := make([]int32, len(a.arcs))
	next, path, done := slices.Clone(a.first), 0, len(order)
	start := a.index(a.arcs[0].Tail)
	for at := start; done > 0; {
		switch {
		case next[at] < a.first[at+1]:
			order[path] = next[at]
			next[at]++
			at = a.index(a.arcs[order[path]].Head)
			path++
		case path == 0:
			return nil, ErrDisconnected
		default:
			path, done = path-1, done-1
			order[done] = order[path]
			at = a.index(a.arcs[order[done]].Tail)
		}
	}
	permute(a.arcs, order)
	return a.arcs, nil
}

// permute puts arcs[order[i]] at place i, without a second array of arcs.
func permute(arcs []Arc, order []int32) {
	for start := range int32(len(arcs)) {
		first, i := arcs[start], start
		for order[i] != start {
			from := order[i]
			arcs[i], order[i], i = arcs[from], i, from
		}
		arcs[i], order[i] = first, i
	}
}

// adjacency is a balanced graph's arcs, sorted by their tails.
type adjacency struct {
	ids   []int64 // of the nodes, sorted
	first []int32 // by node: where its arcs start
	arcs  []Arc
}

func (a *adjacency) index(id int64) int {
	if id >= 0 && id < int64(len(a.ids)) && a.ids[id] == id {
		return int(id)
	}
	k, _ := slices.BinarySearch(a.ids, id)
	return k
}

func flatten(ctx context.Context, g Multigraph) (*adjacency, error) {
	a := new(adjacency)
	for nodes := g.Nodes(); nodes.Next(); {
		a.ids = append(a.ids, nodes.Node().ID())
	}
	slices.Sort(a.ids)
	if sized, ok := g.(interface{ Size() (nodes, arcs int64) }); ok {
		_, arcs := sized.Size()
		a.arcs = make([]Arc, 0, arcs)
	}
	a.first = make([]int32, len(a.ids)+1)
	entering := make([]int32, len(a.ids))
	for k, tail := range a.ids {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for heads := g.From(tail); heads.Next(); {
			head := heads.Node().ID()
			for lines := g.Lines(tail, head); lines.Next(); entering[a.index(head)]++ {
				a.arcs = append(a.arcs, Arc{tail, head, lines.Line().ID()})
			}
		}
		a.first[k+1] = int32(len(a.arcs))
		slices.SortFunc(a.arcs[a.first[k]:], func(x, y Arc) int { return cmp.Or(cmp.Compare(x.Head, y.Head), cmp.Compare(x.UID, y.UID)) })
	}
	for k, in := range entering {
		if out := a.first[k+1] - a.first[k]; in != out {
			return nil, fmt.Errorf("%w: %d arcs enter node %d and %d leave it", ErrUnbalanced, in, a.ids[k], out)
		}
	}
	return a, nil
}
