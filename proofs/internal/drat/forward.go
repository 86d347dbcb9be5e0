package drat

import (
	"context"
	"slices"

	"github.com/twori/twori/proofs/internal/prooffile"
)

// turnForwards goes back to the formula, from a record of which the first inForce
// events have not been undone, and then checks and sends every lemma in turn.
func (e *elaborator) turnForwards(ctx context.Context, inForce int) error {
	record := e.record
	start := slices.IndexFunc(record, func(ev event) bool { return ev.kind != consequence })
	if start < 0 {
		start = len(record)
	}
	for k := len(record) - 1; k >= start; k-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if k < inForce {
			e.undo(&record[k])
		}
		record[k].hints = nil
	}
	for _, ev := range record[:start] {
		e.attach(ev.clause) // The way back may have gone past the formula's own consequences.
	}
	e.forwards, e.refuted, e.record = true, false, slices.Clone(record[:start])
	if err := e.flush(); err != nil {
		return err
	}
	for _, ev := range record[start:] {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := e.redo(ev); err != nil {
			return err
		}
	}
	return nil
}

func (e *elaborator) redo(ev event) error {
	switch ev.kind {
	case deletion:
		e.detach(ev.clause)
		e.record = append(e.record, ev)
	case lemma:
		if err := e.add(ev); err != nil {
			return err
		}
	case consequence:
		// Its lemma has just led to it again, under a new number.
		e.deleted += len(e.lits(ev.clause)) + prooffile.Overhead
	}
	return e.flush()
}

// flush sends the whole record and forgets it.
func (e *elaborator) flush() error {
	for _, ev := range e.record {
		if err := e.send(ev); err != nil {
			return err
		}
	}
	e.record = e.record[:0]
	return nil
}

// stream sends what the last step did, and frees the deleted clauses once they
// outweigh all else, which keeps the cost of that in proportion to the proof.
func (e *elaborator) stream() error {
	if err := e.flush(); err != nil {
		return err
	}
	if 2*e.deleted > e.words()+len(e.watches) {
		e.compact()
	}
	return nil
}

func (e *elaborator) compact() {
	e.sweep()
	e.deleted = 0
	clear(e.watches)
	for n := number(1); int(n) < len(e.clauses); n++ {
		e.attach(n)
		if lits := e.lits(n); len(lits) == 1 {
			e.variables[lits[0]>>1].unit = n
		}
	}
}
