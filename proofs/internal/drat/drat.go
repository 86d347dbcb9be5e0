// Package drat elaborates DRAT proofs to LRAT: it finds by unit propagation the
// hints that the solver left out. It is untrusted, as the LRAT checker confirms
// all that it says.
//
// It works forwards, so it streams and holds only the live clauses. Each literal
// that becomes true at the top level gets a unit lemma that is never deleted.
// That has the effect of drat-trim's rule, on which solvers rely, that units and
// their reasons outlive a deletion.
package drat

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/renumber"
	"github.com/twori/twori/proofs/internal/prooffile"
)

type elaborator struct {
	propagator
	store
	vars   renumber.Map
	out    prooffile.Sink
	step   prooffile.Step
	lastID int64
	lits   []lit
}

// Elaborate sends to out the LRAT steps for a DRAT proof of src. It returns
// [prooffile.ErrDone] once it has sent the empty clause, and nil if the proof ends
// without one.
func Elaborate(ctx context.Context, src cnf.Source, proof *prooffile.Reader, out prooffile.Sink) error {
	_, clauses := src.Size()
	e := &elaborator{out: out, lastID: int64(clauses)}
	e.all = make([]*clause, 0, min(clauses, 1<<20))
	var id int64
	for clause := range src.Clauses() {
		id++
		if err := errors.Join(ctx.Err(), e.insert(id, e.intern(clause))); err != nil {
			return err
		}
	}
	number := 0
	return proof.Each(func(s *prooffile.Step) error {
		number++
		if err := ctx.Err(); err != nil {
			return err
		}
		lits := e.intern(s.Lits)
		if e.size+prooffile.Overhead*e.vars.Len() > prooffile.MaxLive {
			return refuse.Errorf("step %d: the live clauses are past the limit of %d MB", number, prooffile.MaxLive*4/1_000_000)
		}
		if s.Delete {
			return e.delete(lits)
		}
		hints, ok := e.justify(e.step.Hints[:0], lits)
		if !ok {
			return fmt.Errorf("step %d: the clause %v does not follow", number, s.Lits[:min(len(s.Lits), 20)])
		}
		if err := e.emit(lits, hints); err != nil {
			return err
		}
		return e.insert(e.lastID, lits)
	})
}

// intern renumbers a clause and drops repeated literals, keeping the pivot first.
func (e *elaborator) intern(clause []cnf.Lit) []lit {
	e.lits = e.lits[:0]
	for _, l := range clause {
		d := lit(renumber.Slot(e.vars.Lit(l)))
		e.grow(e.vars.Len())
		if !e.marked[d] {
			e.marked[d] = true
			e.lits = append(e.lits, d)
		}
	}
	for _, d := range e.lits {
		e.marked[d] = false
	}
	return e.lits
}

// emit sends a lemma under the next ID.
func (e *elaborator) emit(lits []lit, hints []int64) error {
	e.lastID++
	e.step = prooffile.Step{ID: e.lastID, Lits: e.step.Lits[:0], Hints: hints}
	for _, l := range lits {
		e.step.Lits = append(e.step.Lits, e.vars.Original(cnf.Lit((l/2+1)*(1-2*(l&1)))))
	}
	if err := e.out(&e.step); err != nil || len(lits) > 0 {
		return err
	}
	return prooffile.ErrDone
}

// justify appends the hints for a lemma: by unit propagation if that suffices,
// and otherwise as RAT on its first literal.
func (e *elaborator) justify(hints []int64, lemma []lit) ([]int64, bool) {
	rup, ok := e.refute(hints, lemma)
	if ok || len(lemma) == 0 {
		return rup, ok
	}
	opposite := lemma[0].not()
	if e.value[opposite] > 0 {
		return hints, false // Its unit clause resolves to the lemma itself.
	}
	for _, c := range e.containing(opposite) {
		others := slices.DeleteFunc(slices.Clone(c.lits), func(l lit) bool { return l == opposite })
		var ok bool
		hints, ok = e.refute(append(hints, -c.id), append(others, lemma...))
		if !ok {
			return hints, false
		}
	}
	return hints, true
}

// insert adds a clause and settles its consequences at the top level.
func (e *elaborator) insert(id int64, lits []lit) error {
	c := e.keep(id, lits)
	start := len(e.trail)
	conflict := e.attach(c)
	for _, l := range e.trail[start:] {
		reason := e.reason[l/2]
		e.unit[l/2] = reason.id
		if len(reason.lits) > 1 {
			if err := e.emit([]lit{l}, e.topLevelHints(reason)); err != nil {
				return err
			}
			e.unit[l/2] = e.lastID
		}
		e.reason[l/2] = nil
	}
	if conflict != nil {
		return e.emit(nil, e.topLevelHints(conflict))
	}
	return nil
}

// topLevelHints lists the units that falsify literals of c, and then c.
func (e *elaborator) topLevelHints(c *clause) []int64 {
	hints := e.step.Hints[:0]
	for _, l := range c.lits {
		if e.value[l] < 0 {
			hints = append(hints, e.unit[l/2])
		}
	}
	return append(hints, c.id)
}

// delete removes one copy of a clause. Units stay, and an absent clause is no fault.
func (e *elaborator) delete(lits []lit) error {
	if len(lits) < 2 {
		return nil
	}
	c := e.remove(lits)
	if c == nil {
		return nil
	}
	e.detach(c)
	e.step = prooffile.Step{Delete: true, ID: e.lastID, Lits: e.step.Lits[:0], Hints: append(e.step.Hints[:0], c.id)}
	return e.out(&e.step)
}
