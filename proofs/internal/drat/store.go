package drat

import (
	"slices"

	"github.com/twori/twori/proofs/internal/prooffile"
)

// A store is the multiset of live clauses. Many proofs never delete and never
// use RAT, so the index for each is built on first use.
type store struct {
	all    []*clause // by increasing ID, with deleted ones until the next sweep
	dead   int
	size   int // of the live clauses, in words
	byHash map[uint64][]*clause
	byLit  map[lit][]*clause
}

// hash ignores the order of the literals.
func hash(lits []lit) (sum uint64) {
	for _, l := range lits {
		x := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		sum += (x ^ x>>31) * 0xbf58476d1ce4e5b9
	}
	return sum
}

func (s *store) keep(id int64, lits []lit) *clause {
	c := &clause{id: id, lits: slices.Clone(lits)}
	s.all = append(s.all, c)
	s.size += len(lits) + prooffile.Overhead
	if s.byHash != nil {
		s.indexByHash(c)
	}
	if s.byLit != nil {
		s.indexByLit(c)
	}
	return c
}

func (s *store) indexByHash(c *clause) {
	h := hash(c.lits)
	s.byHash[h] = append(s.byHash[h], c)
}

func (s *store) indexByLit(c *clause) {
	for _, l := range c.lits {
		s.byLit[l] = append(s.byLit[l], c)
	}
}

func isDeleted(c *clause) bool { return c.deleted }

// remove takes out a clause with exactly these literals, which it sorts, and
// returns it, or nil.
func (s *store) remove(lits []lit) *clause {
	if s.byHash == nil {
		s.byHash = make(map[uint64][]*clause, len(s.all))
		for _, c := range s.all {
			s.indexByHash(c)
		}
	}
	slices.Sort(lits)
	h := hash(lits)
	for k, c := range slices.Backward(s.byHash[h]) {
		if len(c.lits) != len(lits) || slices.ContainsFunc(c.lits, func(l lit) bool {
			_, found := slices.BinarySearch(lits, l)
			return !found
		}) {
			continue
		}
		s.byHash[h] = slices.Delete(s.byHash[h], k, k+1)
		if len(s.byHash[h]) == 0 {
			delete(s.byHash, h)
		}
		c.deleted = true
		s.size -= len(lits) + prooffile.Overhead
		s.dead++
		if 2*s.dead > len(s.all) {
			s.all, s.dead, s.byLit = slices.DeleteFunc(s.all, isDeleted), 0, nil
		}
		return c
	}
	return nil
}

// containing lists the live clauses that hold l, by increasing ID.
func (s *store) containing(l lit) []*clause {
	if s.byLit == nil {
		s.byLit = map[lit][]*clause{}
		for _, c := range s.all {
			s.indexByLit(c)
		}
	}
	s.byLit[l] = slices.DeleteFunc(s.byLit[l], isDeleted)
	return s.byLit[l]
}
