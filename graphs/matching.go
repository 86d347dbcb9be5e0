package graphs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// An Edge of the complete graph joins the vertices U < V.
type Edge struct{ U, V int32 }

// String returns the edge as "0-1".
func (e Edge) String() string { return strconv.Itoa(int(e.U)) + "-" + strconv.Itoa(int(e.V)) }

// A Matching is an ordered list of edges that share no vertex.
type Matching []Edge

// String returns the edges with spaces between them.
func (m Matching) String() string {
	words := make([]string, len(m))
	for i, e := range m {
		words[i] = e.String()
	}
	return strings.Join(words, " ")
}

func pairs(n int) int64 { return int64(n) * int64(max(n-1, 0)) / 2 }

// CountMatchings returns the size of M_k(K_n), or false if an int64 cannot hold it.
func CountMatchings(n, k int) (int64, bool) {
	if k > n/2 {
		return 0, true
	}
	count := int64(1)
	for i := range k {
		if n > math.MaxInt32 || count > math.MaxInt64/pairs(n-2*i) {
			return 0, false
		}
		count *= pairs(n - 2*i)
	}
	return count, true
}

// Rank numbers the ordered matchings of its size in K_n from 0. It returns false
// if m is no such matching. Each edge is a digit: its place among the pairs of
// the vertices that are still free. Their count must fit an int64.
func (m Matching) Rank(n int) (rank int64, ok bool) {
	for i, e := range m {
		if e.U < 0 || e.U >= e.V || int(e.V) >= n {
			return 0, false
		}
		u, v := e.U, e.V
		for _, before := range m[:i] {
			if before.touches(e.U) || before.touches(e.V) {
				return 0, false
			}
			u, v = u-before.below(e.U), v-before.below(e.V)
		}
		rank = rank*pairs(n-2*i) + pairs(int(v)) + int64(u)
	}
	return rank, true
}

func (e Edge) touches(x int32) bool { return e.U == x || e.V == x }

// below counts the edge's ends that are less than x.
func (e Edge) below(x int32) int32 { return int32(uint32(e.U-x)>>31 + uint32(e.V-x)>>31) }

// unrank fills m with the matching of the given rank.
func (m Matching) unrank(n int, rank int64) {
	// Going backwards, each edge pushes the later ones past its own vertices.
	for i := range slices.Backward(m) {
		size := pairs(n - 2*i)
		m[i], rank = pairAt(rank%size), rank/size
		for later := i + 1; later < len(m); later++ {
			m[later] = m[i].skip(m[later])
		}
	}
}

// pairAt lists the pairs as 0-1, 0-2, 1-2, 0-3, ….
func pairAt(place int64) Edge {
	v := int((1 + math.Sqrt(float64(1+8*place))) / 2)
	return Edge{int32(place - pairs(v)), int32(v)}
}

// skip renumbers an edge on the vertices other than e's to all the vertices.
func (e Edge) skip(other Edge) Edge {
	past := func(x int32) int32 {
		if x >= e.U {
			x++
		}
		if x >= e.V {
			x++
		}
		return x
	}
	return Edge{past(other.U), past(other.V)}
}

// Substitute returns the walk in the transition graph of M_k(K_n), k = len(m)+1,
// that leads from m to m with its vertex v replaced by the unmatched vertex w.
// Such walks are the paper's proof that the graph is connected when 2k < n.
func Substitute(n int, m Matching, v, w int32) ([]Matching, error) {
	matched := func(x int32) bool { return slices.ContainsFunc(m, func(e Edge) bool { return e.touches(x) }) }
	_, isMatching := m.Rank(n)
	isFree := 0 <= w && int(w) < n && !matched(w)
	hasSpares := 2*len(m)+2 < n
	if !isMatching || !matched(v) || !isFree || !hasSpares {
		return nil, fmt.Errorf("%d cannot replace %d in %v: that needs a matching of K_%d which covers %d and leaves %d and two more vertices free", w, v, m, n, v, w)
	}
	var spare []int32
	for x := int32(0); len(spare) < 2; x++ {
		if x != w && !matched(x) {
			spare = append(spare, x)
		}
	}
	// The spare edge holds a place while each edge leaves and comes back.
	edges := append(slices.Clone(m), Edge{spare[0], spare[1]})
	for _, e := range m {
		if e.touches(v) {
			other := e.U + e.V - v
			e = Edge{min(other, w), max(other, w)}
		}
		edges = append(edges, e)
	}
	walk := make([]Matching, len(m)+2)
	for i := range walk {
		walk[i] = slices.Clone(edges[i : i+len(m)])
	}
	return walk, nil
}
