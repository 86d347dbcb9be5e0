package drat

import "slices"

// A lit is 2v for variable v, counted from 0, and 2v+1 for its negation.
type lit int32

func (l lit) not() lit { return l ^ 1 }

type clause struct {
	id      int64
	lits    []lit // the first two are watched
	deleted bool
}

type watch struct {
	clause  *clause
	blocker lit // if this is true, the clause needs no visit
}

// A propagator does unit propagation with two watched literals.
type propagator struct {
	value   []int8    // by literal: 1 if true, -1 if false
	marked  []bool    // by literal; all false between calls
	watches [][]watch // by literal
	reason  []*clause // by variable
	unit    []int64   // by variable: the ID of the unit clause that fixes it, or 0
	trail   []lit

	touched []lit
	chain   []int64
}

func (p *propagator) grow(vars int) {
	for len(p.reason) < vars {
		p.value = append(p.value, 0, 0)
		p.marked = append(p.marked, false, false)
		p.watches = append(p.watches, nil, nil)
		p.reason = append(p.reason, nil)
		p.unit = append(p.unit, 0)
	}
}

func (p *propagator) assign(l lit, reason *clause) {
	p.value[l], p.value[l.not()], p.reason[l/2] = 1, -1, reason
	p.trail = append(p.trail, l)
}

// attach watches a new clause, propagates it if it is unit, and returns a
// clause that is then false, if any.
func (p *propagator) attach(c *clause) *clause {
	open := 0
	for k, l := range c.lits {
		if p.value[l] >= 0 {
			c.lits[open], c.lits[k] = l, c.lits[open]
			open++
		}
	}
	if open == 0 {
		return c
	}
	if len(c.lits) > 1 {
		a, b := c.lits[0], c.lits[1]
		p.watches[a] = append(p.watches[a], watch{c, b})
		p.watches[b] = append(p.watches[b], watch{c, a})
	}
	if open > 1 || p.value[c.lits[0]] > 0 {
		return nil
	}
	p.assign(c.lits[0], c)
	return p.propagate(len(p.trail) - 1)
}

func (p *propagator) detach(c *clause) {
	for _, l := range c.lits[:2] {
		list := p.watches[l]
		k := slices.IndexFunc(list, func(w watch) bool { return w.clause == c })
		p.watches[l] = slices.Delete(list, k, k+1)
	}
}

// propagate follows the trail from next on, and returns a false clause, if any.
func (p *propagator) propagate(next int) *clause {
	value := p.value
	for ; next < len(p.trail); next++ {
		falsified := p.trail[next].not()
		list := p.watches[falsified]
	watches:
		for k := 0; k < len(list); k++ {
			w := &list[k]
			if value[w.blocker] > 0 {
				continue
			}
			lits := w.clause.lits
			other := lits[0] ^ lits[1] ^ falsified
			w.blocker = other
			if value[other] > 0 {
				continue
			}
			for i := 2; i < len(lits); i++ {
				if l := lits[i]; value[l] >= 0 {
					lits[0], lits[1], lits[i] = other, l, falsified
					p.watches[l] = append(p.watches[l], *w)
					*w, list = list[len(list)-1], list[:len(list)-1]
					k--
					continue watches
				}
			}
			if value[other] < 0 {
				p.watches[falsified] = list
				return w.clause
			}
			p.assign(other, w.clause)
		}
		p.watches[falsified] = list
	}
	return nil
}

// refute assumes that all of lits are false. If propagation then fails, it
// appends the IDs of the clauses that show so, in the order in which they act.
func (p *propagator) refute(hints []int64, lits []lit) ([]int64, bool) {
	top := len(p.trail)
	defer p.restore(top)
	for _, l := range lits {
		if p.marked[l.not()] {
			return hints, true // a tautology
		}
		p.mark(l)
	}
	for _, l := range lits {
		if p.value[l] > 0 {
			return append(hints, p.unit[l/2]), true
		}
		if p.value[l] == 0 {
			p.assign(l.not(), nil)
		}
	}
	conflict := p.propagate(top)
	if conflict == nil {
		return hints, false
	}
	return p.trace(hints, conflict, top), true
}

// trace marks the false literals behind a conflict, and appends the hints for it.
func (p *propagator) trace(hints []int64, conflict *clause, top int) []int64 {
	p.chain = p.chain[:0]
	hints = p.explain(hints, conflict)
	for _, l := range slices.Backward(p.trail[top:]) {
		if reason := p.reason[l/2]; reason != nil && p.marked[l.not()] {
			hints = p.explain(hints, reason)
		}
	}
	slices.Reverse(p.chain)
	return append(hints, p.chain...)
}

// explain puts c on the chain and marks its false literals. Those that are
// false at the top level get their unit as a hint at once.
func (p *propagator) explain(hints []int64, c *clause) []int64 {
	p.chain = append(p.chain, c.id)
	for _, l := range c.lits {
		if p.value[l] < 0 && !p.marked[l] {
			p.mark(l)
			if p.unit[l/2] != 0 {
				hints = append(hints, p.unit[l/2])
			}
		}
	}
	return hints
}

func (p *propagator) mark(l lit) {
	p.marked[l] = true
	p.touched = append(p.touched, l)
}

func (p *propagator) restore(top int) {
	for _, l := range p.trail[top:] {
		p.value[l], p.value[l.not()] = 0, 0
	}
	for _, l := range p.touched {
		p.marked[l] = false
	}
	p.trail, p.touched = p.trail[:top], p.touched[:0]
}
