package cover

import (
	"context"
	"math/rand/v2"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/group"
	"github.com/twori/twori/internal/join"
	"github.com/twori/twori/internal/limit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

const (
	maxPieces = 64 // covers with more orbits of pieces are rarely completed
	maxOrder  = 2000
)

// Ways lists the directions in which a valid shape can be cut into pieces: the shape
// itself, its transpose, both or neither.
func Ways(s torus.Shape) (ways []torus.Shape) {
	// A piece takes no symbol twice in a window, and any relabelling must be a symmetry.
	if !family.Permutes(family.Of(s)) || s.Cells() > limit.SearchCells {
		return nil
	}
	if _, impossible := proofs.Counting(s); impossible {
		return nil
	}
	for _, way := range []torus.Shape{s, s.Transpose()} {
		if way.Columns%way.WindowColumns == 0 {
			ways = append(ways, way)
		}
	}
	return ways
}

// Search tries random groups for about budget nodes. It returns a grid of the shape that
// still has to be verified, or nil.
func Search(ctx context.Context, s torus.Shape, rng *rand.Rand, budget int64) (*torus.Grid, error) {
	ways := Ways(s)
	for budget > 0 && len(ways) > 0 {
		way := choose(rng, ways)
		pieces := 1 + rng.IntN(1+rng.IntN(maxPieces))
		members := randomGroup(rng, group.SpaceOf(way), min(max(way.Columns/way.WindowColumns/pieces, 1), maxOrder))
		g, err := tryGroup(ctx, way, rng, members, &budget)
		if err != nil {
			return nil, err
		}
		if g == nil {
			continue
		}
		if way != s {
			g = g.Transpose()
		}
		return g, nil
	}
	return nil, nil
}

// choose strongly prefers the direction with the smaller pieces, as those are easier to pack.
func choose(rng *rand.Rand, ways []torus.Shape) torus.Shape {
	first, last := ways[0], ways[len(ways)-1]
	if a, b := first.Rows/first.WindowRows, last.Rows/last.WindowRows; rng.IntN(a*a+b*b) < a*a {
		return last
	}
	return first
}

// tryGroup grows one tree, and more if it comes close.
func tryGroup(ctx context.Context, s torus.Shape, rng *rand.Rand, members []group.Symmetry, budget *int64) (*torus.Grid, error) {
	orbits := newOrbits(s, members)
	*budget -= int64(4 * s.Cells())
	for tried, tries := 0, 1; tried < tries; tried++ {
		t := newTree(rng, s, members, orbits)
		for effort := t.patience(); t.nodes < effort; {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			t.grow()
			if t.covered == t.count {
				if t.connected() {
					return join.Strips(ctx, s, t.lift())
				}
				tries = 16
			}
			effort = max(effort, t.patience())
			if !t.prune() {
				break
			}
		}
		*budget -= t.nodes
	}
	return nil, nil
}

// patience gives the nodes that a tree has earned. Most trees are hopeless, and stall early.
// One that is connected and nearly a cover gets up to 800 times as long.
func (t *tree) patience() int64 {
	percent := int64(100 * t.covered / t.count)
	factor := 1 + percent*percent*percent/100_000
	if over := percent - 70; over > 0 && t.connected() {
		factor += over * over * over * 3 / 100
	}
	return factor * int64(30*min(t.count, 256))
}
