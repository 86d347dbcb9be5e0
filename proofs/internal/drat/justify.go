package drat

import "slices"

// justify appends the hints for a lemma that is not live: by unit propagation if
// that suffices, and otherwise as RAT on its pivot.
func (p *propagator) justify(hints []number, lemma []lit, pivot lit) ([]number, bool) {
	if rup, ok := p.refute(hints, lemma); ok {
		return rup, true
	}
	opposite := pivot.not()
	if p.value[opposite] > 0 {
		return hints, false // Its unit clause resolves to the lemma itself.
	}
	for _, n := range p.containing(opposite) {
		if !p.clauses[n].live {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(p.lits(n)), func(l lit) bool { return l == opposite })
		var ok bool
		hints, ok = p.refute(append(hints, -n), append(others, lemma...))
		if !ok {
			return hints, false
		}
	}
	return hints, true
}

// refute assumes that all of lits are false. If propagation then fails, it
// appends the clauses that show so, in the order in which they act.
func (p *propagator) refute(hints []number, lits []lit) ([]number, bool) {
	top := len(p.trail)
	defer p.backtrack(top)
	defer p.unmark()
	for _, l := range lits {
		if p.marked[l.not()] {
			return hints, true // a tautology
		}
		p.mark(l)
	}
	for _, l := range lits {
		if p.value[l] > 0 {
			return append(hints, p.variables[l>>1].unit), true
		}
		if p.value[l] == 0 {
			p.assign(l.not(), 0)
		}
	}
	conflict := p.propagate(top)
	if conflict == 0 {
		return hints, false
	}
	return p.trace(hints, conflict, top), true
}

// trace marks the false literals behind a conflict, and appends the hints for it.
func (p *propagator) trace(hints []number, conflict place, top int) []number {
	p.chain = p.chain[:0]
	hints = p.explain(hints, conflict, top)
	for _, l := range slices.Backward(p.trail[top:]) {
		if p.marked[l.not()] && p.variables[l>>1].reason != 0 {
			hints = p.explain(hints, p.variables[l>>1].reason, top)
		}
	}
	slices.Reverse(p.chain)
	return append(hints, p.chain...)
}

// explain puts a clause on the chain and marks its false literals. Those that are
// false at the top level get their unit as a hint at once.
func (p *propagator) explain(hints []number, clause place, top int) []number {
	p.chain = append(p.chain, p.numberAt(clause))
	for _, l := range p.litsAt(clause) {
		if !p.marked[l] && p.value[l] < 0 {
			p.mark(l)
			if v := p.variables[l>>1]; int(v.since) < top {
				hints = append(hints, v.unit)
			}
		}
	}
	return hints
}

// byUnits appends the hints for what is left of a clause at the top level, which
// is one literal or none: the units that falsify the others, and then the clause.
func (p *propagator) byUnits(hints []number, left []lit, reason number) []number {
	for _, l := range p.lits(reason) {
		if !slices.Contains(left, l) {
			hints = append(hints, p.variables[l>>1].unit)
		}
	}
	return append(hints, reason)
}

func (p *propagator) mark(l lit) {
	p.marked[l] = true
	p.touched = append(p.touched, l)
}

func (p *propagator) unmark() {
	for _, l := range p.touched {
		p.marked[l] = false
	}
	p.touched = p.touched[:0]
}
