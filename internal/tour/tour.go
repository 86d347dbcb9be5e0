package tour

import (
	"iter"
	"math"
	"math/bits"
	"sync"
)

// A Cycle is the whole tour for one n. It may be used from many goroutines.
type Cycle struct {
	M      int
	Levels []*Level // from 0 to M

	leafRounds  func() []leafRound
	patternRoom func() []byte
	patterns    patterns
}

// New builds the O(m³) tables for n = 2m+1, where m is from 1 to 17.
func New(m int) *Cycle {
	c := &Cycle{M: m, Levels: []*Level{ground()}}
	for j := 1; j <= m; j++ {
		c.Levels = append(c.Levels, c.Levels[j-1].above(j == m))
	}
	c.leafRounds = sync.OnceValue(c.listLeaf)
	c.patternRoom = sync.OnceValue(c.makePatternRoom)
	return c
}

// Rounds returns the length of the cycle in rounds: n!/(2^m·m).
func (c *Cycle) Rounds() Count { return c.Levels[c.M].Rounds() }

// A run is consecutive rounds that differ only in the last few slots.
type run struct {
	from    Count  // where it starts in the tour of those slots
	rounds  uint64 // how far it goes on, up to 2^64-1
	doubled bool   // whether an extra round follows each
	extra   bool   // whether it starts at an extra round
}

// descend fills all but the last leaf slots of s for a round. The vertices that are
// left follow in order.
func (c *Cycle) descend(s *State, round Count, leaf int) run {
	*s = identity
	r := run{rounds: math.MaxUint64}
	for j := c.M; j > leaf; j-- {
		level := c.Levels[j]
		k := level.arcAt(round)
		arc, into := &level.Arcs[k], round.sub(level.starts[k])
		if j == c.M && arc.B == 1 {
			r.doubled, r.extra, into = true, into.Low&1 == 1, into.half()
		}
		if left := arc.Rounds.sub(into); left.High == 0 {
			r.rounds = min(r.rounds, left.Low)
		}
		round = arc.from.add(into)

		free := s[2*(c.M-j):]
		a, b := free[arc.A], free[arc.B]
		copy(free[arc.A+2:], free[arc.A+1:arc.B])
		copy(free[2:], free[:arc.A])
		free[0], free[1] = a, b
	}
	r.from = round
	return r
}

// Unrank sets s to the state in which a round starts.
func (c *Cycle) Unrank(s *State, round Count) {
	if c.descend(s, round, 0).extra {
		s.Step(c.M, 0, 1)
	}
}

// Rank undoes Unrank.
func (c *Cycle) Rank(s *State) Count {
	state, extra := *s, Count{}
	if state[2*c.M] == 0 {
		state[0], state[1], state[2*c.M], extra.Low = 0, 1, state[1], 1
	}
	var round Count
	vertices := uint64(1) << state[2*c.M]
	for j := 1; j <= c.M; j++ {
		a, b := uint64(1)<<(state[2*(c.M-j)]&63), uint64(1)<<(state[2*(c.M-j)+1]&63)
		vertices |= a | b
		level := c.Levels[j]
		for _, k := range level.byPair[PairIndex(bits.OnesCount64(vertices&(a-1)), bits.OnesCount64(vertices&(b-1)))] {
			// A round before the arc wraps around to a huge distance.
			if arc := &level.Arcs[k]; round.sub(arc.from).below(arc.Rounds) == 1 {
				into := round.sub(arc.from)
				if j == c.M && arc.B == 1 {
					into = into.add(into).add(extra)
				}
				round = level.starts[k].add(into)
				break
			}
		}
	}
	return round
}

// Previous returns the round before one, around the cycle.
func (c *Cycle) Previous(round Count) Count {
	if round == (Count{}) {
		round = c.Rounds()
	}
	return round.sub(Count{Low: 1})
}

// Next returns the round after one, around the cycle.
func (c *Cycle) Next(round Count) Count {
	round = round.add(Count{Low: 1})
	if round == c.Rounds() {
		return Count{}
	}
	return round
}

// Leaf lists the rounds of the tour of the last few slots, with the other slots as
// in the identity. So each vertex is also its place in the state that descend leaves.
func (c *Cycle) Leaf(leaf int) iter.Seq[*State] {
	return func(yield func(*State) bool) {
		s := identity
		for range c.Levels[leaf].Rounds().Low {
			s.Step(c.M, c.M-leaf, c.M)
			if !yield(&s) {
				return
			}
		}
	}
}
