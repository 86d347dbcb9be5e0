package graphs

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
)

// MaxArcs is the most arcs, and the most nodes, of a transition graph. Finding a
// circuit or the components takes up to about 60 bytes for each.
const MaxArcs = 8_000_000

// Transition is the transition graph of M_k(K_n). Its nodes are the ordered
// matchings of k-1 edges. Each matching of k edges is an arc from its first k-1
// edges to its last k-1, so for k = 1 all arcs are loops on one node.
//
// The ID of a node or arc is its matching's rank, and nothing is stored.
type Transition struct {
	n, k        int
	nodes, arcs int64
}

var (
	_ graph.DirectedMultigraph = (*Transition)(nil)
	_ graph.Directed           = (*Transition)(nil)
)

// NewTransition returns the transition graph of M_k(K_n).
func NewTransition(n, k int) (*Transition, error) {
	if n < 1 || k < 1 {
		return nil, refuse.Errorf("n and k must be at least 1, not %d and %d", n, k)
	}
	nodes, nodesFit := CountMatchings(n, k-1)
	arcs, arcsFit := CountMatchings(n, k)
	limit := memory.Limit(MaxArcs)
	if !nodesFit || !arcsFit || max(nodes, arcs) > int64(limit) {
		return nil, refuse.Limitf("the transition graph for n = %d and k = %d is past the limit of %d arcs or nodes; n = 12 with k = 5 fits", n, k, limit)
	}
	return &Transition{n, k, nodes, arcs}, nil
}

// Size returns the number of nodes and of arcs.
func (t *Transition) Size() (nodes, arcs int64) { return t.nodes, t.arcs }

// Degree is the in-degree and out-degree of every node: C(n-2(k-1), 2).
func (t *Transition) Degree() int64 { return t.arcs / max(t.nodes, 1) }

// NodeMatching returns the k-1 edges of the node with an ID.
func (t *Transition) NodeMatching(id int64) Matching {
	m := make(Matching, t.k-1)
	m.unrank(t.n, id)
	return m
}

// ArcLabel returns the last edge of the arc with an ID.
func (t *Transition) ArcLabel(id int64) Edge {
	var space [maxEdges]Edge
	Matching(space[:t.k]).unrank(t.n, id)
	return space[t.k-1]
}

// maxEdges bounds k in a graph that has any node: M_7(K_14) is past MaxArcs.
const maxEdges = 8

func (t *Transition) has(id int64) bool { return id >= 0 && id < t.nodes }

// Node returns the node with an ID, or nil.
func (t *Transition) Node(id int64) graph.Node {
	if !t.has(id) {
		return nil
	}
	return multi.Node(id)
}

// Nodes lists all nodes.
func (t *Transition) Nodes() graph.Nodes { return iterator.NewImplicitNodes(0, int(t.nodes), newNode) }

func newNode(id int) graph.Node { return multi.Node(id) }

// From lists the nodes to which a node has an arc.
func (t *Transition) From(id int64) graph.Nodes { return t.neighbours(id, false) }

// To lists the nodes that have an arc to a node.
func (t *Transition) To(id int64) graph.Nodes { return t.neighbours(id, true) }

func (t *Transition) neighbours(id int64, backwards bool) graph.Nodes {
	if !t.has(id) || t.arcs == 0 {
		return graph.Empty
	}
	if t.k == 1 {
		return t.Nodes()
	}
	nodes := make([]graph.Node, t.Degree())
	var space [maxEdges]Edge
	arc := Matching(space[:t.k])
	for i := range nodes {
		arc.unrank(t.n, id*t.Degree()+int64(i))
		other := arc[1:]
		if backwards {
			free := arc[t.k-1]
			copy(other, arc)
			arc[0], other = free, arc[:t.k-1]
		}
		rank, _ := other.Rank(t.n)
		nodes[i] = multi.Node(rank)
	}
	return iterator.NewOrderedNodes(nodes)
}

// Lines lists the arcs from one node to another.
func (t *Transition) Lines(from, to int64) graph.Lines {
	if !t.has(from) || !t.has(to) || t.arcs == 0 {
		return graph.Empty
	}
	first, count := int64(0), t.arcs
	if t.k > 1 {
		var a, b [maxEdges]Edge
		arc, head := Matching(a[:t.k]), Matching(b[:t.k-1])
		arc[:t.k-1].unrank(t.n, from)
		head.unrank(t.n, to)
		arc[t.k-1] = head[t.k-2]
		rank, ok := arc.Rank(t.n)
		if !ok || !slices.Equal(arc[1:], head) {
			return graph.Empty
		}
		first, count = rank, 1
	}
	return &lineRange{from: from, to: to, first: first, count: count}
}

// HasEdgeFromTo reports whether there is an arc from one node to another.
func (t *Transition) HasEdgeFromTo(from, to int64) bool { return t.Lines(from, to).Len() > 0 }

// HasEdgeBetween reports whether there is an arc in either direction.
func (t *Transition) HasEdgeBetween(x, y int64) bool {
	return t.HasEdgeFromTo(x, y) || t.HasEdgeFromTo(y, x)
}

// Edge returns the arcs from one node to another as one edge, or nil.
func (t *Transition) Edge(from, to int64) graph.Edge {
	lines := t.Lines(from, to)
	if lines.Len() == 0 {
		return nil
	}
	return multi.Edge{F: multi.Node(from), T: multi.Node(to), Lines: lines}
}

// lineRange lists parallel arcs with consecutive IDs.
type lineRange struct{ from, to, first, count, taken int64 }

func (r *lineRange) Len() int { return int(r.count - r.taken) }
func (r *lineRange) Reset()   { r.taken = 0 }

func (r *lineRange) Next() bool {
	more := r.taken < r.count
	r.taken = min(r.taken+1, r.count)
	return more
}

func (r *lineRange) Line() graph.Line { return Arc{r.from, r.to, r.first + r.taken - 1} }
