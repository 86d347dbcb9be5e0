package cover

import (
	"math/rand/v2"

	"github.com/twori/twori/internal/group"
)

// randomGroup adds generators for as long as the group has at most limit members.
func randomGroup(rng *rand.Rand, space group.Space, limit int) []group.Symmetry {
	members, mirrors := space.Generate(nil, 1), rng.IntN(4)
	mayFlip, mayMirror := mirrors&1 != 0, mirrors&2 != 0
	var generators []group.Symmetry
	for range 24 {
		g := randomRelabelling(rng, space)
		g.Flip = mayFlip && rng.IntN(2) == 0
		g.Mirror = mayMirror && rng.IntN(2) == 0
		if larger := space.Generate(append(generators, g), limit); len(larger) > len(members) {
			members, generators = larger, append(generators, g)
		}
		// A larger group would have at least twice as many members.
		if 2*len(members) > limit {
			break
		}
	}
	return members
}

// randomRelabelling has cycles of one length. Two such are far more likely to generate
// a small group than two arbitrary ones.
func randomRelabelling(rng *rand.Rand, space group.Space) group.Symmetry {
	n := space.Symbols
	g, order := space.Identity(), rng.Perm(n)
	length := 2 + min(rng.IntN(n-1), rng.IntN(n-1))
	for cycle := range 1 + max(rng.IntN(n/length), rng.IntN(n/length)) {
		for k := range length {
			g.Relabel[order[cycle*length+k]] = byte(order[cycle*length+(k+1)%length])
		}
	}
	return g
}
