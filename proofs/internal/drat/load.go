package drat

import (
	"context"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/proofs/internal/prooffile"
)

// maxReserved bounds the room that is taken on the word of a formula's header.
const maxReserved = 1 << 20

// load stores the formula and propagates its units. Each of the thousands of cubes
// of a split refutation pays for this, so it takes its memory in a few large pieces.
func (e *elaborator) load(ctx context.Context, src cnf.Source) error {
	vars, clauses := src.Size()
	e.lastID = int64(clauses)
	clauses = min(clauses, maxReserved)
	vars = min(vars, clauses)
	e.clauses = make([]clause, 1, 1+clauses+clauses/4)
	e.arena = make([]lit, 0, (header+6)*clauses)
	e.grow(vars)
	for clause := range src.Clauses() {
		if err := ctx.Err(); err != nil {
			return err
		}
		id := len(e.clauses)
		e.keep(int64(id), e.intern(clause))
		if e.words() > prooffile.MaxLive {
			return tooLarge("clause", id)
		}
	}
	e.reserveWatches()
	isTrue := func(l lit) bool { return e.value[l] > 0 }
	for n, end := number(1), number(len(e.clauses)); n < end && !e.refuted; n++ {
		// What the formula alone makes true is never taken back.
		if slices.ContainsFunc(e.lits(n), isTrue) {
			e.clauses[n].idle = true
		} else {
			e.insert(n)
		}
	}
	return nil
}

// reserveWatches cuts the lists of watches from one slice, with some room to spare in each.
func (e *elaborator) reserveWatches() {
	const spare = 2
	counts, total := make([]int32, len(e.watches)), 0
	for _, c := range e.clauses[1:] {
		if !c.idle {
			counts[e.arena[c.at]]++
			counts[e.arena[c.at+1]]++
			total += 2
		}
	}
	free := make([]watch, total+2*spare*len(counts))
	for l, count := range counts {
		size := spare + count
		e.watches[l].core, free = free[:0:spare], free[spare:]
		e.watches[l].rest, free = free[:0:size], free[size:]
	}
}
