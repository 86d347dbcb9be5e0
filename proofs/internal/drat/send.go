package drat

import (
	"fmt"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/proofs/internal/prooffile"
)

// A sender is the LRAT end of an elaborator.
type sender struct {
	out    prooffile.Sink
	step   prooffile.Step
	lastID int64
}

// send passes on an event as an LRAT step. A new clause gets the next ID.
func (e *elaborator) send(ev event) error {
	s := &e.step
	*s = prooffile.Step{ID: e.lastID, Lits: s.Lits[:0], Hints: s.Hints[:0]}
	if ev.kind == deletion {
		s.Delete, s.Hints = true, append(s.Hints, e.clauses[ev.clause].id)
		return e.out(s)
	}
	if ev.kind == consequence {
		e.hints = e.byUnits(e.hints[:0], e.lits(ev.clause), ev.reason)
		ev.hints = e.hints
	}
	for _, hint := range ev.hints {
		if hint < 0 {
			s.Hints = append(s.Hints, -e.clauses[-hint].id)
		} else {
			s.Hints = append(s.Hints, e.clauses[hint].id)
		}
	}
	e.lastID++
	s.ID, s.Lits = e.lastID, e.original(s.Lits, e.pivotFirst(ev))
	e.clauses[ev.clause].id = s.ID
	if err := e.out(s); err != nil || len(s.Lits) > 0 {
		return err
	}
	return prooffile.ErrDone
}

// original appends literals under the numbers that the formula and the proof give them.
func (e *elaborator) original(clause []cnf.Lit, lits []lit) []cnf.Lit {
	for _, l := range lits {
		clause = append(clause, e.vars.Original(cnf.Lit((l/2+1)*(1-2*(l&1)))))
	}
	return clause
}

func (e *elaborator) notImplied(step int, lemma []lit) error {
	return fmt.Errorf("step %d: the clause %v does not follow", step, e.original(nil, lemma[:min(len(lemma), 20)]))
}
