package drat

import (
	"slices"

	"github.com/twori/twori/proofs/internal/prooffile"
)

type kind int8

const (
	lemma       kind = iota // a clause that the proof adds
	deletion                // one that it deletes
	consequence             // a unit or the empty clause, found at the top level
)

// An event is a change to the live clauses.
type event struct {
	kind   kind
	clause number
	reason number   // of a consequence: the clause of which it is what is left
	pivot  lit      // of a lemma: its first literal in the proof
	before int32    // of a lemma: the length of the trail before it
	step   int      // of a lemma: its place in the proof
	hints  []number // of a lemma in the core, once it is checked
}

// add makes a lemma live. Going forwards, it checks it first.
func (e *elaborator) add(ev event) error {
	if e.forwards {
		e.clauses[ev.clause].live = false
		var follows bool
		e.hints, follows = e.justify(e.hints[:0], e.lits(ev.clause), ev.pivot)
		if !follows {
			return e.notImplied(ev.step, e.pivotFirst(ev))
		}
		ev.hints = e.hints
	}
	ev.before = int32(len(e.trail))
	e.record = append(e.record, ev)
	e.insert(ev.clause)
	return nil
}

// insert attaches a new clause and records its consequences at the top level.
func (e *elaborator) insert(n number) {
	e.attach(n)
	at, lits := e.clauses[n].at, e.lits(n)
	switch {
	case len(lits) == 0 || e.value[lits[0]] < 0:
		e.conclude(nil, n)
	case e.value[lits[0]] == 0 && (len(lits) == 1 || e.value[lits[1]] < 0):
		e.settle(lits[0], at)
	}
}

// settle makes a literal true at the top level, with all that follows from it.
func (e *elaborator) settle(first lit, reason place) {
	start := len(e.trail)
	e.assign(first, reason)
	conflict := e.propagate(start)
	for _, l := range e.trail[start:] {
		v := &e.variables[l>>1]
		v.unit = e.numberAt(v.reason)
		if len(e.lits(v.unit)) > 1 {
			v.unit = e.conclude([]lit{l}, v.unit)
		}
	}
	if conflict != 0 {
		e.conclude(nil, e.numberAt(conflict))
	}
}

func (e *elaborator) conclude(left []lit, reason number) number {
	n := e.keep(0, left)
	e.record = append(e.record, event{kind: consequence, clause: n, reason: reason})
	e.refuted = len(left) == 0
	return n
}

// delete removes one copy of a clause. Units stay, and an absent clause is no fault.
func (e *elaborator) delete(lits []lit) {
	if len(lits) < 2 {
		return
	}
	for _, l := range lits {
		e.mark(l)
	}
	n := e.take(lits, e.marked)
	e.unmark()
	if n != 0 {
		e.detach(n)
		e.deleted += len(lits) + prooffile.Overhead
		e.record = append(e.record, event{kind: deletion, clause: n})
	}
}

// pivotFirst copies an event's clause, as the order in the store belongs to the watches.
func (e *elaborator) pivotFirst(ev event) []lit {
	e.interned = append(e.interned[:0], e.lits(ev.clause)...)
	if ev.kind == lemma {
		k := slices.Index(e.interned, ev.pivot)
		e.interned[k], e.interned[0] = e.interned[0], ev.pivot
	}
	return e.interned
}
