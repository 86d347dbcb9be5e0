package cnf

import (
	"fmt"
	"iter"
	"math"
)

// A Lit is a variable, counted from 1, or its negative, as in DIMACS.
type Lit int32

// MaxVar is the largest variable.
const MaxVar = math.MaxInt32

// Var returns the literal's variable.
func (l Lit) Var() int { return int(max(l, -l)) }

// A Source is a formula that can be listed without being stored.
type Source interface {
	// Size returns the number of variables and of clauses.
	Size() (vars, clauses int)
	// Clauses lists the clauses, in the same order each time. A clause is valid
	// only until the next, and must not be changed.
	Clauses() iter.Seq[[]Lit]
}

// A Formula is a [Source] held in memory. Its zero value has no clauses.
type Formula struct {
	vars, clauses int
	lits          []Lit // each clause, then 0
}

// Add appends a copy of a clause. No literal may be 0.
func (f *Formula) Add(clause ...Lit) {
	for _, l := range clause {
		f.vars = max(f.vars, l.Var())
	}
	f.lits = append(append(f.lits, clause...), 0)
	f.clauses++
}

// Size returns the number of variables and of clauses.
func (f *Formula) Size() (vars, clauses int) { return f.vars, f.clauses }

// Clauses lists the clauses in the order in which they were added.
func (f *Formula) Clauses() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		start := 0
		for end, l := range f.lits {
			if l == 0 {
				if !yield(f.lits[start:end:end]) {
					return
				}
				start = end + 1
			}
		}
	}
}

// Collect stores a formula, which is then quicker to list.
func Collect(src Source) *Formula {
	f := new(Formula)
	f.vars, _ = src.Size()
	for clause := range src.Clauses() {
		f.Add(clause...)
	}
	return f
}

// Join returns the clauses of a followed by those of b.
func Join(a, b Source) Source { return joined{a, b} }

type joined [2]Source

func (j joined) Size() (vars, clauses int) {
	v0, c0 := j[0].Size()
	v1, c1 := j[1].Size()
	return max(v0, v1), c0 + c1
}

func (j joined) Clauses() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for _, src := range j {
			for clause := range src.Clauses() {
				if !yield(clause) {
					return
				}
			}
		}
	}
}

// Assume returns a unit clause for each literal, followed by src. Proofs cite
// these clauses most, so they get the short numbers.
func Assume(src Source, lits []Lit) Source {
	units := new(Formula)
	for _, l := range lits {
		units.Add(l)
	}
	return Join(units, src)
}

// CheckModel returns nil if the literals are consistent and each clause holds
// one of them.
func CheckModel(src Source, model []Lit) error {
	holds := make(map[Lit]bool, len(model))
	for _, l := range model {
		if holds[-l] {
			return fmt.Errorf("the model makes variable %d both true and false", l.Var())
		}
		holds[l] = true
	}
	number := 0
clauses:
	for clause := range src.Clauses() {
		number++
		for _, l := range clause {
			if holds[l] {
				continue clauses
			}
		}
		return fmt.Errorf("the model does not satisfy clause %d", number)
	}
	return nil
}
