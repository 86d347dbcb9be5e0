package proofs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/renumber"
	"github.com/twori/twori/proofs/internal/prooffile"
)

// A checker is the only judge of proofs. Its invariant is that the live clauses
// are satisfiable if the formula is. So once it accepts the empty clause, the
// formula has no model.
type checker struct {
	live    map[int64][]slot
	refuted bool

	vars    renumber.Map
	isFalse []bool // by slot; all false between steps
	trail   []slot // the slots that are false now
	occurs  []int  // by slot: the number of live clauses that hold it
	size    int    // of the live clauses, in words
}

// A slot is a renumbered literal. Its negation is slot^1.
type slot int32

// apply checks one step. It returns prooffile.ErrDone for the empty clause.
func (c *checker) apply(s *prooffile.Step) error {
	if s.Delete {
		for _, id := range s.Hints {
			c.delete(id)
		}
		return nil
	}
	clause := c.slots(s.Lits)
	if _, taken := c.live[s.ID]; taken || s.ID < 1 {
		return fmt.Errorf("clause %d: its ID is in use or not positive", s.ID)
	}
	if err := c.redundant(clause, s.Hints); err != nil {
		return fmt.Errorf("clause %d: %w", s.ID, err)
	}
	if len(clause) == 0 {
		c.refuted = true
		return prooffile.ErrDone
	}
	return c.insert(s.ID, clause)
}

// redundant confirms that adding the clause keeps the live clauses satisfiable:
// either it follows from them (RUP), or each of its resolvents on its first
// literal does (RAT), so that making that literal true repairs any model.
func (c *checker) redundant(clause []slot, hints []int64) error {
	defer c.undo(0)
	units, hints := cut(hints)
	conflict, err := c.contradicts(clause, -1, units)
	if conflict || err != nil {
		return err
	}
	if len(clause) == 0 {
		return errors.New("its hints end without a conflict")
	}
	opposite, assumed := clause[0]^1, len(c.trail)
	resolved := map[int64]bool{}
	for len(hints) > 0 {
		id := -hints[0]
		units, hints = cut(hints[1:])
		if !slices.Contains(c.live[id], opposite) {
			return fmt.Errorf("RAT hint %d is no live clause with the negated pivot", id)
		}
		if conflict, err := c.contradicts(c.live[id], opposite, units); !conflict {
			return errors.Join(fmt.Errorf("its resolvent with clause %d does not follow", id), err)
		}
		c.undo(assumed)
		resolved[id] = true
	}
	if len(resolved) == c.occurs[opposite] {
		return nil
	}
	// A clause may go unlisted if another of its literals is already true.
	satisfies := func(l slot) bool { return l != opposite && c.isFalse[l^1] }
	for id, other := range c.live {
		if !resolved[id] && slices.Contains(other, opposite) && !slices.ContainsFunc(other, satisfies) {
			return errors.New("its hints end without a conflict, and it is not RAT on its first literal")
		}
	}
	return nil
}

// cut splits hints before the first negative one.
func cut(hints []int64) (units, rest []int64) {
	if k := slices.IndexFunc(hints, func(h int64) bool { return h < 0 }); k >= 0 {
		return hints[:k], hints[k:]
	}
	return hints, nil
}

// contradicts makes all literals of the clause but one exception false, then
// follows the hinted clauses, each of which must have at most one literal left.
// It reports whether that reaches a contradiction.
func (c *checker) contradicts(clause []slot, except slot, units []int64) (bool, error) {
	for _, l := range clause {
		if l == except {
			continue
		}
		if c.isFalse[l^1] {
			return true, nil
		}
		c.falsify(l)
	}
	for _, id := range units {
		hinted, ok := c.live[id]
		if !ok {
			return false, fmt.Errorf("hint %d is no live clause", id)
		}
		left := slot(-1)
		for _, l := range hinted {
			if c.isFalse[l] {
				continue
			}
			if left >= 0 {
				return false, fmt.Errorf("hint %d has more than one literal left", id)
			}
			left = l
		}
		if left < 0 {
			return true, nil
		}
		c.falsify(left ^ 1)
	}
	return false, nil
}

func (c *checker) falsify(l slot) {
	if !c.isFalse[l] {
		c.isFalse[l] = true
		c.trail = append(c.trail, l)
	}
}

func (c *checker) undo(keep int) {
	for _, l := range c.trail[keep:] {
		c.isFalse[l] = false
	}
	c.trail = c.trail[:keep]
}

// slots renumbers a clause and drops repeated literals, keeping the order.
func (c *checker) slots(lits []cnf.Lit) []slot {
	defer c.undo(0)
	for _, l := range lits {
		s := slot(renumber.Slot(c.vars.Lit(l)))
		if int(s) >= len(c.isFalse) {
			c.isFalse, c.occurs = append(c.isFalse, false, false), append(c.occurs, 0, 0)
		}
		c.falsify(s)
	}
	return slices.Clone(c.trail)
}

func (c *checker) insert(id int64, clause []slot) error {
	if c.size += len(clause) + prooffile.Overhead; c.size+prooffile.Overhead*c.vars.Len() > prooffile.MaxLive {
		return refuse.Errorf("clause %d: the live clauses are past the limit of %d MB", id, prooffile.MaxLive*4/1_000_000)
	}
	c.live[id] = clause
	for _, l := range clause {
		c.occurs[l]++
	}
	return nil
}

// delete drops a clause, which can only make the rest easier to satisfy.
func (c *checker) delete(id int64) {
	if clause, ok := c.live[id]; ok {
		delete(c.live, id)
		c.size -= len(clause) + prooffile.Overhead
		for _, l := range clause {
			c.occurs[l]--
		}
	}
}
