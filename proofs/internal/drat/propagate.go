package drat

import "slices"

type watch struct {
	clause  place
	blocker lit // if this is true, the clause needs no visit
}

// The watches of a literal are in two lists, so that those of the core can be tried first.
type watches struct{ core, rest []watch }

type variable struct {
	reason place  // the clause that gave it its value, or 0 if that was assumed
	since  int32  // its place on the trail
	unit   number // the unit clause that fixes it at the top level
}

// A propagator does unit propagation, watching the first two literals of each clause.
type propagator struct {
	store
	value     []int8    // by literal: 1 if true, -1 if false
	marked    []bool    // by literal; all false between calls
	watches   []watches // by literal
	reserved  []watch   // where their lists start out
	variables []variable
	trail     []lit

	touched []lit
	chain   []number
}

func (p *propagator) grow(vars int) {
	if more := vars - len(p.variables); more > 0 {
		p.value = append(p.value, make([]int8, 2*more)...)
		p.marked = append(p.marked, make([]bool, 2*more)...)
		p.watches = append(p.watches, make([]watches, 2*more)...)
		p.variables = append(p.variables, make([]variable, more)...)
	}
}

// clone returns a propagator in the same state that shares no memory with p.
func (p *propagator) clone() *propagator {
	twin := &propagator{store: store{arena: slices.Clone(p.arena), clauses: slices.Clone(p.clauses)}}
	twin.value, twin.marked = slices.Clone(p.value), slices.Clone(p.marked)
	twin.variables, twin.trail = slices.Clone(p.variables), slices.Clone(p.trail)
	twin.watches = make([]watches, len(p.watches))
	for l, w := range p.watches {
		twin.watches[l] = watches{slices.Clone(w.core), slices.Clone(w.rest)}
	}
	return twin
}

func (p *propagator) assign(l lit, reason place) {
	p.value[l], p.value[l.not()] = 1, -1
	v := &p.variables[l>>1]
	v.reason, v.since = reason, int32(len(p.trail))
	p.trail = append(p.trail, l)
}

// backtrack keeps only the first literals of the trail.
func (p *propagator) backtrack(keep int) {
	for _, l := range p.trail[keep:] {
		p.value[l], p.value[l.not()] = 0, 0
	}
	p.trail = p.trail[:keep]
}

func (p *propagator) list(l lit, core bool) *[]watch {
	if core {
		return &p.watches[l].core
	}
	return &p.watches[l].rest
}

// attach makes a clause live. It watches literals that are not false, or else
// those that became false last, as they are the first that backtracking frees.
func (p *propagator) attach(n number) {
	c := &p.clauses[n]
	c.live = true
	if c.idle {
		return
	}
	lits := p.litsAt(c.at)
	for first := range 2 {
		for k := first + 1; k < len(lits) && p.value[lits[first]] < 0; k++ {
			if l := lits[k]; p.value[l] >= 0 || p.variables[l>>1].since > p.variables[lits[first]>>1].since {
				lits[first], lits[k] = l, lits[first]
			}
		}
	}
	for k, l := range lits[:2] {
		list := p.list(l, c.core)
		*list = append(*list, watch{c.at, lits[1-k]})
	}
}

func (p *propagator) detach(n number) {
	c := &p.clauses[n]
	c.live = false
	if !c.idle {
		for _, l := range p.litsAt(c.at)[:2] {
			pull(p.list(l, c.core), c.at)
		}
	}
}

// promote takes a clause into the core.
func (p *propagator) promote(n number) {
	c := &p.clauses[n]
	if c.live && !c.core && !c.idle {
		for _, l := range p.litsAt(c.at)[:2] {
			w := &p.watches[l]
			w.core = append(w.core, pull(&w.rest, c.at))
		}
	}
	c.core = true
}

// pull takes the watch of a clause out of a list.
func pull(list *[]watch, clause place) watch {
	all := *list
	last := len(all) - 1
	k := last
	for all[k].clause != clause {
		k--
	}
	w := all[k]
	all[k], *list = all[last], all[:last]
	return w
}

// propagate follows the trail from start on, and returns a false clause, or 0. It
// turns to a clause outside the core only when the core gives nothing more, so that
// the core, all of which has to be checked, grows little (Heule, Hunt and Wetzler, 2013).
func (p *propagator) propagate(start int) (conflict place) {
	core, rest, resume := start, start, 0
	for conflict == 0 && rest < len(p.trail) {
		if core < len(p.trail) {
			conflict, _ = p.visit(p.trail[core].not(), true, 0)
			core++
			continue
		}
		conflict, resume = p.visit(p.trail[rest].not(), false, resume)
		if resume == 0 {
			rest++
		}
	}
	return conflict
}

// visit goes through one list of a false literal, from its watch k on. Outside the core it
// stops at the first literal that it assigns, and returns where to resume; otherwise 0.
func (p *propagator) visit(falsified lit, core bool, k int) (conflict place, resume int) {
	home := p.list(falsified, core)
	list, value, arena := *home, p.value, p.arena
watches:
	for ; k < len(list); k++ {
		w := &list[k]
		if value[w.blocker] > 0 {
			continue
		}
		at := int(w.clause)
		other := arena[at] ^ arena[at+1] ^ falsified
		w.blocker = other
		if value[other] > 0 {
			continue
		}
		lits := arena[at : at+int(arena[at-1])]
		for i := 2; i < len(lits); i++ {
			l := lits[i]
			if value[l] > 0 {
				w.blocker = l
				continue watches
			}
			if value[l] == 0 {
				lits[0], lits[1], lits[i] = other, l, falsified
				next := p.list(l, core)
				*next = append(*next, *w)
				*w, list = list[len(list)-1], list[:len(list)-1]
				k--
				continue watches
			}
		}
		if value[other] < 0 {
			conflict = w.clause
			break
		}
		p.assign(other, w.clause)
		if !core {
			resume = k + 1
			break
		}
	}
	*home = (*home)[:len(list)]
	return conflict, resume
}
