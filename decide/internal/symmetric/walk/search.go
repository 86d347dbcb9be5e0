package walk

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/twori/twori/torus"
)

// An Outcome is what a batch of backtracking found.
type Outcome struct {
	Torus     *torus.Grid // still to be verified
	Missing   int         // the fewest orbits that a walk left out
	Whole     int         // the walks that showed every orbit
	Closed    int         // the walks that closed, whether or not they gave a torus
	Exhausted bool        // whether every walk was tried
	Nodes     int64
}

// A step is the choice of one line's row in one strip.
type step struct {
	closes [][]int // the places in which this is the last line
	near   []int   // the earlier lines that share a window with it
	twin   int     // the nearest earlier line with which it can be exchanged, or -1
}

type searcher struct {
	*Plan
	ctx   context.Context
	rng   *rand.Rand
	steps []step  // by line
	start []int32 // all rows, shuffled

	chosen  []int32 // by strip and line: the row
	used    []bool  // by orbit
	claimed []int32 // the used orbits

	out   Outcome
	limit int64
	err   error
}

// Search backtracks in a random order for about so many nodes. It starts again after so many
// as restart says, since a walk that starts badly seldom recovers.
func (p *Plan) Search(ctx context.Context, rng *rand.Rand, nodes, restart int64) (Outcome, error) {
	s := &searcher{
		Plan: p, ctx: ctx, rng: rng, steps: p.steps(),
		chosen: make([]int32, p.length*p.pattern.lines), used: make([]bool, p.orbits), out: Outcome{Missing: p.orbits},
	}
	for _, row := range rng.Perm(len(p.rows)) {
		s.start = append(s.start, int32(row))
	}
	for s.out.Nodes < nodes && s.out.Torus == nil && !s.out.Exhausted && s.err == nil {
		s.limit = s.out.Nodes + max(restart, int64(4*len(s.chosen)))
		s.out.Exhausted = s.choose(0, 0)
		s.err = cmp.Or(s.err, ctx.Err())
	}
	return s.out, s.err
}

func (p *Plan) steps() []step {
	steps := slices.Repeat([]step{{twin: -1}}, p.pattern.lines)
	for _, place := range p.pattern.places {
		last := slices.Max(place)
		steps[last].closes = append(steps[last].closes, place)
		for _, line := range place {
			for _, other := range place {
				if other < line && line != last && !slices.Contains(steps[line].near, other) {
					steps[line].near = append(steps[line].near, other)
				}
			}
		}
	}
	// Given cells tell the lines apart, and a longer pattern may not use all its moves.
	if p.given != nil || len(steps) > maxTwinLines {
		return steps
	}
	for line := range steps {
		for other := range line {
			if p.pattern.twins(other, line) {
				steps[line].twin = other
			}
		}
	}
	return steps
}

// choose goes on from a line of the strip that starts at an index of chosen. It reports whether
// it tried every way on, and so neither found a torus nor ran out of nodes.
func (s *searcher) choose(strip, line int) bool {
	lines := len(s.steps)
	if line == lines {
		strip, line = strip+lines, 0
	}
	if strip == len(s.chosen) {
		return s.finish()
	}
	st, chosen, options := &s.steps[line], s.chosen[strip:strip+lines], s.start
	least := int32(0)
	if strip > 0 {
		options = s.next[s.chosen[strip-lines+line]]
		// Twins that agree so far may exchange their futures, so one order of the two will do.
		if st.twin >= 0 && len(options) > 0 && slices.Equal(options, s.next[s.chosen[strip-lines+st.twin]]) {
			least = chosen[st.twin]
		}
	}
	var taken uint64
	for _, other := range st.near {
		taken |= s.masks[chosen[other]]
	}
	at, claimed := int(uint64(s.rng.Uint32())*uint64(len(options))>>32), len(s.claimed)
	for range options {
		at++
		if at == len(options) {
			at = 0
		}
		row := options[at]
		if row < least || s.masks[row]&taken != 0 || s.given != nil && !s.agrees(row, strip/lines, line) {
			continue
		}
		chosen[line] = row
		tried := true
		if s.claim(st, chosen) {
			s.out.Nodes++
			tried = s.out.Nodes < s.limit && s.choose(strip, line+1)
		}
		s.release(claimed)
		if !tried {
			return false
		}
	}
	return true
}

func (s *searcher) agrees(row int32, column, line int) bool {
	for j, x := range s.given.Row(line)[column:min(column+s.WindowColumns, s.given.Columns)] {
		if x != torus.Free && x != s.rows[row][j] {
			return false
		}
	}
	return true
}

// claim takes the orbits of the windows that a step completes, if they are legal and free.
func (s *searcher) claim(st *step, chosen []int32) bool {
	for _, place := range st.closes {
		index := 0
		for _, line := range place {
			index = index*len(s.rows) + int(chosen[line])
		}
		rank := s.ranks[index]
		if rank == illegal || s.used[s.orbit[rank]] {
			return false
		}
		s.used[s.orbit[rank]], s.claimed = true, append(s.claimed, s.orbit[rank])
	}
	s.out.Missing = min(s.out.Missing, s.orbits-len(s.claimed))
	return true
}

func (s *searcher) release(keep int) {
	for _, orbit := range s.claimed[keep:] {
		s.used[orbit] = false
	}
	s.claimed = s.claimed[:keep]
}

// finish tries a walk that shows every orbit, and counts that work as nodes. It reports whether to go on.
func (s *searcher) finish() bool {
	lines := len(s.steps)
	walk := &torus.Grid{Rows: lines, Columns: s.columns(), Cells: make([]byte, lines*s.columns())}
	for k, row := range s.chosen {
		copy(walk.Row(k % lines)[k/lines:], s.rows[row])
	}
	s.out.Nodes += int64(len(s.chosen) + s.Order()*lines/4)
	s.out.Whole++
	if !s.closes(walk) {
		return true
	}
	s.out.Closed++
	s.out.Nodes += int64(s.Columns * (20 + len(s.pattern.moves())/2))
	g, err := s.lift(s.ctx, walk)
	if errors.Is(err, ErrNoTorus) {
		return true
	}
	s.out.Torus, s.err = g, err
	return false
}
