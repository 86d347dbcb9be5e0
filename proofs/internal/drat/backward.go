package drat

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
)

// A walker goes back through the record, and checks each needed lemma that no other
// walker has taken. Whoever finds a lemma to be needed has yet to pass it, so none is missed.
type walker struct {
	*propagator
	ledger  *ledger
	inForce int // how many events it has not undone
	heard   int // how much of the ledger's core it has promoted
	hints   []number
	found   []number
	kept    hintPool
	failed  *event // the lemma that stopped it, as it does not follow
}

// finishBackwards checks the core of a record that ends with the empty clause, and sends it.
func (e *elaborator) finishBackwards(ctx context.Context) error {
	book := &ledger{states: make([]state, len(e.clauses)), room: e.room - e.words()}
	book.add([]number{e.record[len(e.record)-1].clause}, 0)
	own := &walker{propagator: &e.propagator, ledger: book}
	walkers := []*walker{own}
	// The second walker's copy of the clauses must leave most of the room for hints.
	if len(e.record) >= e.pairFrom && 4*e.words() < e.room {
		book.room -= e.words()
		walkers = append(walkers, &walker{propagator: e.clone(), ledger: book})
	}
	walk(ctx, walkers, e.record)
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, w := range walkers {
		if w.failed != nil {
			return e.notImplied(w.failed.step, e.pivotFirst(*w.failed))
		}
	}
	if book.room < 0 {
		return e.turnForwards(ctx, own.inForce)
	}
	own.share(nil, 0)
	return e.sendCore(ctx)
}

// walk returns when the walkers have all reached the formula, or one could not go on.
func walk(ctx context.Context, walkers []*walker, record []event) {
	var stopped atomic.Bool
	var group sync.WaitGroup
	for _, w := range walkers {
		group.Go(func() {
			for w.inForce = len(record); w.inForce > 0 && !stopped.Load(); {
				w.inForce--
				if ctx.Err() != nil || !w.pass(&record[w.inForce]) {
					stopped.Store(true)
				}
			}
		})
	}
	group.Wait()
}

// pass undoes an event, checks it if that falls to this walker, and reports whether to go on.
func (w *walker) pass(ev *event) bool {
	w.undo(ev)
	if ev.kind == deletion || !w.ledger.take(ev.clause) {
		return true
	}
	if ev.kind == consequence {
		w.hints = w.byUnits(w.hints[:0], w.lits(ev.clause), ev.reason)
		return w.share(w.hints, 0)
	}
	var follows bool
	w.hints, follows = w.justify(w.hints[:0], w.lits(ev.clause), ev.pivot)
	if !follows {
		w.failed = ev
		return false
	}
	ev.hints = w.kept.copy(w.hints)
	return w.share(w.hints, len(w.hints))
}

// share enters hints in the ledger, and promotes whatever is new there. It reports
// whether there was room for the words that they take.
func (w *walker) share(hints []number, words int) bool {
	w.found = w.found[:0]
	for _, hint := range hints {
		if n := max(hint, -hint); !w.clauses[n].core {
			w.found = append(w.found, n)
		}
	}
	core, fits := w.ledger.add(w.found, words)
	for _, n := range core[w.heard:] {
		w.promote(n)
	}
	w.heard = len(core)
	return fits
}

// undo takes back the last event that is still in force. The literals of
// consequences stay on the trail until the lemma that set them off goes.
func (p *propagator) undo(ev *event) {
	switch ev.kind {
	case deletion:
		p.attach(ev.clause)
	case lemma:
		p.detach(ev.clause)
		p.backtrack(int(ev.before))
	case consequence:
		p.detach(ev.clause)
	}
}

func (e *elaborator) sendCore(ctx context.Context) error {
	for _, ev := range e.record {
		if err := ctx.Err(); err != nil {
			return err
		}
		if e.clauses[ev.clause].core {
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
