// Package drat elaborates DRAT proofs to LRAT: it finds by unit propagation the
// hints that the solver left out. It is untrusted, as the LRAT checker confirms
// all that it says.
//
// It records the proof up to the first conflict, and then works backwards, so that
// only the core is checked and sent: the lemmas that the empty clause needs. If the
// record or the hints outgrow their room, it works forwards instead, which checks
// every lemma but holds only the live clauses.
//
// Each literal that becomes true at the top level gets a unit lemma that is never
// deleted. That has the effect of drat-trim's rule, on which solvers rely, that units
// and their reasons outlive a deletion.
package drat

import (
	"context"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/renumber"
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

type elaborator struct {
	propagator
	sender
	vars renumber.Map

	record   []event // what has not been sent
	room     int     // for the clauses and their hints, in words
	deleted  int     // how many words of the store are deleted clauses
	forwards bool
	refuted  bool // whether the last event is the empty clause

	interned []lit
	hints    []number
}

// Elaborate sends to out the LRAT steps for a DRAT proof of src. It returns
// [prooffile.ErrDone] once it has sent the empty clause, and nil if the proof ends
// without one.
func Elaborate(ctx context.Context, src cnf.Source, proof *prooffile.Reader, out prooffile.Sink) error {
	return elaborate(ctx, src, proof, out, prooffile.MaxLive)
}

func elaborate(ctx context.Context, src cnf.Source, proof *prooffile.Reader, out prooffile.Sink, room int) error {
	e, _ := spares.Get().(*elaborator)
	defer e.release()
	e.out, e.room = out, room
	if err := e.load(ctx, src); err != nil {
		return err
	}
	if e.refuted {
		return e.finishBackwards(ctx)
	}
	step := 0
	return proof.Each(func(s *prooffile.Step) error {
		step++
		if err := ctx.Err(); err != nil {
			return err
		}
		lits := e.intern(s.Lits)
		if e.words()-e.deleted+prooffile.Overhead*e.vars.Len() > prooffile.MaxLive {
			return tooLarge("step", step)
		}
		var err error
		switch {
		case s.Delete:
			e.delete(lits)
		case len(lits) == 0:
			err = e.notImplied(step, lits) // Propagation would have found the conflict before.
		default:
			err = e.add(event{kind: lemma, clause: e.keep(0, lits), pivot: lits[0], step: step})
		}
		if err != nil {
			return err
		}
		return e.advance(ctx)
	})
}

func tooLarge(what string, which int) error {
	return refuse.Errorf("%s %d: the live clauses are past the limit of %d MB", what, which, prooffile.MaxLive*4/1_000_000)
}

// advance does what is due after a step.
func (e *elaborator) advance(ctx context.Context) error {
	switch {
	case e.forwards:
		return e.stream()
	case e.refuted:
		return e.finishBackwards(ctx)
	case e.words() > e.room:
		return e.turnForwards(ctx, len(e.record))
	}
	return nil
}

// intern renumbers a clause and drops repeated literals, keeping the pivot first.
func (e *elaborator) intern(clause []cnf.Lit) []lit {
	lits := e.interned[:0]
	for _, l := range clause {
		d := lit(renumber.Slot(e.vars.Lit(l)))
		if int(d) >= len(e.marked) {
			e.grow(e.vars.Len())
		}
		if !e.marked[d] {
			e.marked[d] = true
			lits = append(lits, d)
		}
	}
	for _, d := range lits {
		e.marked[d] = false
	}
	e.interned = lits
	return lits
}

// add makes a lemma live. Going forwards, it checks it first.
func (e *elaborator) add(ev event) error {
	if e.forwards {
		e.clauses[ev.clause].live = false
		if err := e.check(ev); err != nil {
			return err
		}
		ev.hints = e.hints
	}
	ev.before = int32(len(e.trail))
	e.record = append(e.record, ev)
	e.insert(ev.clause)
	return nil
}

// check leaves a lemma's hints in e.hints.
func (e *elaborator) check(ev event) error {
	var ok bool
	e.hints, ok = e.justify(e.hints[:0], e.lits(ev.clause), ev.pivot)
	if !ok {
		return e.notImplied(ev.step, e.pivotFirst(ev))
	}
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
