package cover

import (
	"math/rand/v2"

	"github.com/twori/twori/torus"
)

// A symmetry relabels the symbols, and may turn a grid upside down or left to right.
type symmetry struct {
	relabel      [torus.MaxSymbols]byte
	flip, mirror bool
}

func identity(n int) (g symmetry) {
	for x := range byte(n) {
		g.relabel[x] = x
	}
	return g
}

func (g *symmetry) then(h *symmetry, n int) symmetry {
	both := symmetry{flip: g.flip != h.flip, mirror: g.mirror != h.mirror}
	for x := range n {
		both.relabel[x] = h.relabel[g.relabel[x]]
	}
	return both
}

func (g *symmetry) inverse(n int) symmetry {
	back := *g
	for x := range byte(n) {
		back.relabel[g.relabel[x]] = x
	}
	return back
}

// generate lists the group of some symmetries, or nothing if it has more than limit members.
func generate(n int, generators []symmetry, limit int) []symmetry {
	group := []symmetry{identity(n)}
	seen := map[symmetry]bool{group[0]: true}
	for k := 0; k < len(group); k++ {
		for i := range generators {
			if g := group[k].then(&generators[i], n); !seen[g] {
				seen[g], group = true, append(group, g)
			}
		}
		if len(group) > limit {
			return nil
		}
	}
	return group
}

// randomGroup adds generators for as long as the group has at most limit members.
func randomGroup(rng *rand.Rand, n, limit int) []symmetry {
	group, mirrors := generate(n, nil, 1), rng.IntN(4)
	var generators []symmetry
	for range 24 {
		g := randomRelabelling(rng, n)
		g.flip, g.mirror = mirrors&1 != 0 && rng.IntN(2) == 0, mirrors&2 != 0 && rng.IntN(2) == 0
		if larger := generate(n, append(generators, g), limit); len(larger) > len(group) {
			group, generators = larger, append(generators, g)
		}
		if 2*len(group) > limit {
			break
		}
	}
	return group
}

// randomRelabelling has cycles of one length. Two such are far more likely to generate
// a small group than two arbitrary ones.
func randomRelabelling(rng *rand.Rand, n int) symmetry {
	g, order := identity(n), rng.Perm(n)
	length := 2 + min(rng.IntN(n-1), rng.IntN(n-1))
	for cycle := range 1 + max(rng.IntN(n/length), rng.IntN(n/length)) {
		for k := range length {
			g.relabel[order[cycle*length+k]] = byte(order[cycle*length+(k+1)%length])
		}
	}
	return g
}
