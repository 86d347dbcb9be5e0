package oracle

import (
	"iter"
	"slices"

	"github.com/twori/twori/cnf"
)

// Models lists every model of a formula, by trying both values of each variable
// that no clause forces. A model is valid until the next.
func Models(src cnf.Source) iter.Seq[[]cnf.Lit] {
	return func(yield func([]cnf.Lit) bool) {
		vars, _ := src.Size()
		e := enumerator{model: make([]cnf.Lit, vars+1), holding: map[cnf.Lit][][]cnf.Lit{}, yield: yield}
		var all [][]cnf.Lit
		for clause := range src.Clauses() {
			clause = slices.Clone(clause)
			all = append(all, clause)
			for _, l := range clause {
				e.holding[l] = append(e.holding[l], clause)
			}
		}
		if e.force(all) {
			e.branch()
		}
	}
}

type enumerator struct {
	model   []cnf.Lit // by variable: its true literal, or 0
	trail   []cnf.Lit
	holding map[cnf.Lit][][]cnf.Lit
	yield   func([]cnf.Lit) bool
}

func (e *enumerator) set(l cnf.Lit) bool {
	e.model[l.Var()], e.trail = l, append(e.trail, l)
	return e.force(e.holding[-l])
}

// force sets the last literal left in any of the clauses, and fails if one has none.
func (e *enumerator) force(clauses [][]cnf.Lit) bool {
	for _, clause := range clauses {
		left, last := 0, cnf.Lit(0)
		for _, l := range clause {
			if e.model[l.Var()] != -l {
				left, last = left+1, l
			}
		}
		if left == 0 || left == 1 && e.model[last.Var()] == 0 && !e.set(last) {
			return false
		}
	}
	return true
}

func (e *enumerator) branch() bool {
	v := cnf.Lit(slices.Index(e.model[1:], 0) + 1)
	if v == 0 {
		return e.yield(e.model[1:])
	}
	depth := len(e.trail)
	for _, l := range []cnf.Lit{v, -v} {
		if e.set(l) && !e.branch() {
			return false
		}
		for _, set := range e.trail[depth:] {
			e.model[set.Var()] = 0
		}
		e.trail = e.trail[:depth]
	}
	return true
}

// Satisfiable reports whether a formula has a model.
func Satisfiable(src cnf.Source) bool {
	for range Models(src) {
		return true
	}
	return false
}
