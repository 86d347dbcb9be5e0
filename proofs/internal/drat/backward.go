package drat

import (
	"context"
	"slices"
)

// finishBackwards checks the core of a record that ends with the empty clause, and sends it.
func (e *elaborator) finishBackwards(ctx context.Context) error {
	e.promote(e.record[len(e.record)-1].clause)
	var kept hintPool
	for k := len(e.record) - 1; k >= 0; k-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		ev := &e.record[k]
		if ev.kind == lemma && e.words()+kept.words > e.room {
			return e.turnForwards(ctx, k+1)
		}
		e.undo(*ev)
		if ev.kind == deletion || !e.clauses[ev.clause].core {
			continue
		}
		if ev.kind == consequence {
			e.hints = e.byUnits(e.hints[:0], e.lits(ev.clause), ev.reason)
		} else {
			if err := e.check(*ev); err != nil {
				return err
			}
			ev.hints = kept.copy(e.hints)
		}
		for _, hint := range e.hints {
			e.promote(max(hint, -hint))
		}
	}
	return e.sendCore(ctx)
}

// undo takes back the last event that is still in force. The literals of
// consequences stay on the trail until the lemma that set them off goes.
func (e *elaborator) undo(ev event) {
	switch ev.kind {
	case deletion:
		e.attach(ev.clause)
	case lemma:
		e.detach(ev.clause)
		e.backtrack(int(ev.before))
	case consequence:
		e.detach(ev.clause)
	}
}

func (e *elaborator) sendCore(ctx context.Context) error {
	for _, ev := range e.record {
		if err := ctx.Err(); err != nil {
			return err
		}
		if c := e.clauses[ev.clause]; c.core || c.id != 0 {
			if err := e.send(ev); err != nil {
				return err
			}
		}
	}
	return nil
}

// A hintPool keeps lists of hints in blocks, since one growing slice would take
// their memory twice while it moves.
type hintPool struct {
	free  []number
	words int
}

func (p *hintPool) copy(hints []number) []number {
	const largestBlock = 1 << 18
	if len(hints) > len(p.free) {
		p.free = make([]number, len(hints)+min(p.words, largestBlock))
		p.words += len(p.free)
	}
	kept := slices.Clip(p.free[:copy(p.free, hints)])
	p.free = p.free[len(kept):]
	return kept
}
