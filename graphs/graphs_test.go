package graphs_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"github.com/twori/twori/graphs"
	"github.com/twori/twori/internal/test/testkit"
)

func transition(t *testing.T, n, k int) *graphs.Transition {
	g, err := graphs.NewTransition(n, k)
	testkit.Must(t, err)
	return g
}

func TestTheoremOnMatchings(t *testing.T) {
	for n := 2; n <= 9; n++ {
		for k := 1; k <= n/2; k++ {
			g, degree := transition(t, n, k), combin.Binomial(n-2*(k-1), 2)
			nodes, _ := g.Size()
			for id := range nodes {
				in, out := 0, 0
				for _, other := range graph.NodesOf(g.From(id)) {
					out += g.Lines(id, other.ID()).Len()
				}
				for _, other := range graph.NodesOf(g.To(id)) {
					in += g.Lines(other.ID(), id).Len()
				}
				if rank, _ := g.NodeMatching(id).Rank(n); in != degree || out != degree || g.Degree() != int64(degree) || rank != id {
					t.Fatalf("n = %d, k = %d: node %d has rank %d and degrees %d and %d, want %d", n, k, id, rank, in, out, degree)
				}
			}
			_, err := graphs.Eulerian(t.Context(), g)
			components := graphs.Components(g)
			if perfect := n == 2*k && n >= 4; errors.Is(err, graphs.ErrDisconnected) != perfect || (components > 1) != perfect {
				t.Errorf("n = %d, k = %d: %d components, %v", n, k, components, err)
			}
			if strong := len(topo.TarjanSCC(g)); strong != components {
				t.Errorf("n = %d, k = %d: %d components, but %d strong ones", n, k, components, strong)
			}
		}
	}
}

func TestSubstitutionIsAWalk(t *testing.T) {
	for _, size := range [][2]int{{5, 2}, {7, 3}, {8, 3}, {9, 4}} {
		n, g := size[0], transition(t, size[0], size[1])
		nodes, _ := g.Size()
		walks := 0
		for id := int64(0); id < nodes; id += 7 {
			m := g.NodeMatching(id)
			for pair := range int32(n * n) {
				v, w := pair/int32(n), pair%int32(n)
				walk, err := graphs.Substitute(n, m, v, w)
				if err != nil {
					continue
				}
				at := id
				for _, node := range walk[1:] {
					next, ok := node.Rank(n)
					if !ok || !g.HasEdgeFromTo(at, next) {
						t.Fatalf("%v is no walk", walk)
					}
					at = next
				}
				for i, e := range m {
					ends := []int32{e.U, e.V}
					if k := slices.Index(ends, v); k >= 0 {
						ends[k] = w
					}
					if walk[len(walk)-1][i] != (graphs.Edge{U: slices.Min(ends), V: slices.Max(ends)}) {
						t.Fatalf("%v does not replace %d by %d", walk, v, w)
					}
				}
				walks++
			}
		}
		if matched := 2 * (size[1] - 1); walks != int(nodes+6)/7*matched*(n-matched) {
			t.Errorf("n = %d: %d walks", n, walks)
		}
	}
}

func TestEulerianOnGonumMultigraphs(t *testing.T) {
	testkit.Check(t, func(rt *rapid.T) {
		stops := rapid.SliceOfN(rapid.Int64Range(-3, 5), 1, 30).Draw(rt, "closed walk")
		g := multi.NewDirectedGraph()
		g.AddNode(multi.Node(99))
		for i, id := range stops {
			g.SetLine(g.NewLine(multi.Node(id), multi.Node(stops[(i+1)%len(stops)])))
		}
		circuit, err := graphs.Eulerian(t.Context(), g)
		seen := map[graphs.Arc]bool{}
		for i, arc := range circuit {
			if seen[arc] = true; arc.Head != circuit[(i+1)%len(circuit)].Tail || !g.HasEdgeFromTo(arc.Tail, arc.Head) {
				rt.Fatalf("%v is no closed walk", circuit)
			}
		}
		if err != nil || len(seen) != len(stops) {
			rt.Fatalf("%d arcs, %v", len(seen), err)
		}
		g.SetLine(g.NewLine(multi.Node(stops[0]), multi.Node(99)))
		if _, err := graphs.Eulerian(t.Context(), g); !errors.Is(err, graphs.ErrUnbalanced) {
			rt.Fatal(err)
		}
	})
}

func TestDOTReadsBack(t *testing.T) {
	for _, k := range []int{1, 2} {
		var text strings.Builder
		g, back := transition(t, 5, k), multi.NewDirectedGraph()
		testkit.Must(t, g.WriteDOT(&text))
		testkit.Must(t, dot.UnmarshalMulti([]byte(text.String()), back))
		circuit, err := graphs.Eulerian(t.Context(), back)
		if _, arcs := g.Size(); err != nil || int64(len(circuit)) != arcs {
			t.Errorf("k = %d: %d arcs, %v", k, len(circuit), err)
		}
	}
}

func Example() {
	g, _ := graphs.NewTransition(4, 2)
	nodes, arcs := g.Size()
	fmt.Println(nodes, "nodes,", arcs, "arcs,", graphs.Components(g), "components")
	// Output: 6 nodes, 6 arcs, 3 components
}
