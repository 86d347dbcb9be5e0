package proofs

import "maps"

// clauses are the live ones, by ID. No live clause is nil, not even an empty one.
type clauses struct {
	given [][]slot // the formula's, from ID 1; nil once deleted
	added map[int64][]slot
}

func (c *clauses) isGiven(id int64) bool {
	return id >= 1 && id <= int64(len(c.given)) && c.given[id-1] != nil
}

func (c *clauses) get(id int64) []slot {
	if c.isGiven(id) {
		return c.given[id-1]
	}
	return c.added[id]
}

func (c *clauses) delete(id int64) {
	if c.isGiven(id) {
		c.given[id-1] = nil
	}
	delete(c.added, id)
}

// all lists them, with a nil clause for each deleted one of the formula.
func (c *clauses) all(yield func(int64, []slot) bool) {
	for k, clause := range c.given {
		if !yield(int64(k+1), clause) {
			return
		}
	}
	maps.All(c.added)(yield)
}
