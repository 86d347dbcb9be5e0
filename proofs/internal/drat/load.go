package drat

import (
	"context"
	"slices"
	"sync"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/proofs/internal/prooffile"
)

// maxReserved bounds the room that is taken on the word of a formula's header.
const maxReserved = 1 << 20

// spares are elaborators that have only their memory left. Each of the thousands of cubes
// of a split refutation needs a few megabytes, which cost more to allocate than to fill.
var spares = sync.Pool{New: func() any { return new(elaborator) }}

// release gives the largest slices of a small elaborator to the next one.
func (e *elaborator) release() {
	if len(e.arena) > maxReserved || len(e.variables) > maxReserved {
		return
	}
	spare := new(elaborator)
	spare.arena, spare.clauses, spare.variables = e.arena[:0], e.clauses[:0], e.variables[:0]
	spare.watches, spare.reserved = e.watches[:0], e.reserved[:0]
	spares.Put(spare)
}

// load stores the formula and propagates its units.
func (e *elaborator) load(ctx context.Context, src cnf.Source) error {
	vars, clauses := src.Size()
	e.lastID = int64(clauses)
	clauses = min(clauses, maxReserved)
	vars = min(vars, clauses)
	e.clauses = append(slices.Grow(e.clauses, 1+clauses+clauses/4), clause{})
	e.arena = slices.Grow(e.arena, (header+6)*clauses)
	e.grow(vars)
	for clause := range src.Clauses() {
		if err := ctx.Err(); err != nil {
			return err
		}
		id := len(e.clauses)
		// The formula counts as core, since to use its clauses adds nothing to the proof.
		n := e.keep(int64(id), e.intern(clause))
		e.clauses[n].core = true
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
	const slack = 2
	counts, total := make([]int32, len(e.watches)), 0
	for _, c := range e.clauses[1:] {
		if !c.idle {
			counts[e.arena[c.at]]++
			counts[e.arena[c.at+1]]++
			total += 2
		}
	}
	e.reserved = slices.Grow(e.reserved, total+2*slack*len(counts))
	free := e.reserved[:cap(e.reserved)]
	for l, count := range counts {
		size := slack + count
		e.watches[l].core, free = free[:0:size], free[size:]
		e.watches[l].rest, free = free[:0:slack], free[slack:]
	}
}
