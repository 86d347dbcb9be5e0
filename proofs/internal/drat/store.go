package drat

import (
	"slices"

	"github.com/twori/twori/proofs/internal/prooffile"
)

// A lit is 2v for variable v, counted from 0, and 2v+1 for its negation.
type lit int32

func (l lit) not() lit { return l ^ 1 }

// A number names a clause in a store, from 1. Among hints, a negative one names
// a clause that a RAT lemma is resolved with.
type number int32

// A place is where a clause's literals start in the arena. It is never 0.
type place int32

// Before its literals, the arena has a clause's number and then its length, so
// that propagation needs to look nowhere else.
const header = 2

type clause struct {
	id       int64 // in LRAT, or 0 while it has not been sent
	at       place
	sameHash number // the next clause in its bucket
	live     bool   // at the point of the proof where the elaborator stands
	idle     bool   // too short to watch, or satisfied for good
	core     bool   // needed for the empty clause
}

// A store holds clauses, live or not, in two slices without pointers. Many proofs
// never delete and never use RAT, so the index for each is built on first use.
type store struct {
	arena   []lit
	clauses []clause // by number
	buckets []number // by hash: the clauses that the steps read so far have not deleted
	byLit   map[lit][]number
}

func (s *store) litsAt(at place) []lit    { return s.arena[at : at+place(s.arena[at-1])] }
func (s *store) numberAt(at place) number { return number(s.arena[at-header]) }
func (s *store) lits(n number) []lit      { return s.litsAt(s.clauses[n].at) }

// words is what the clauses count for against [prooffile.MaxLive].
func (s *store) words() int { return len(s.arena) + (prooffile.Overhead-header)*len(s.clauses) }

// keep copies a clause into the store.
func (s *store) keep(id int64, lits []lit) number {
	n := number(len(s.clauses))
	s.arena = append(s.arena, lit(n), lit(len(lits)))
	s.clauses = append(s.clauses, clause{id: id, at: place(len(s.arena)), live: true, idle: len(lits) < 2})
	s.arena = append(s.arena, lits...)
	if len(s.clauses) > len(s.buckets) {
		s.buckets = nil // The next deletion builds a larger table.
	} else {
		s.indexByHash(n)
	}
	if s.byLit != nil {
		s.indexByLit(n)
	}
	return n
}

// bucket ignores the order of the literals.
func (s *store) bucket(lits []lit) *number {
	var sum uint64
	for _, l := range lits {
		x := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		sum += (x ^ x>>31) * 0xbf58476d1ce4e5b9
	}
	return &s.buckets[(sum>>32)*uint64(len(s.buckets))>>32]
}

func (s *store) indexByHash(n number) {
	first := s.bucket(s.lits(n))
	s.clauses[n].sameHash, *first = *first, n
}

func (s *store) indexByLit(n number) {
	for _, l := range s.lits(n) {
		s.byLit[l] = append(s.byLit[l], n)
	}
}

// take finds a clause with exactly these literals, which are the marked ones, and
// does not find it again. It returns 0 if there is none.
func (s *store) take(lits []lit, marked []bool) number {
	if s.buckets == nil {
		s.buckets = make([]number, 2*len(s.clauses))
		for n, c := range s.clauses {
			if c.live {
				s.indexByHash(number(n))
			}
		}
	}
	unmarked := func(l lit) bool { return !marked[l] }
	for link := s.bucket(lits); *link != 0; link = &s.clauses[*link].sameHash {
		n := *link
		if found := s.lits(n); len(found) == len(lits) && !slices.ContainsFunc(found, unmarked) {
			*link = s.clauses[n].sameHash
			return n
		}
	}
	return 0
}

// containing lists the clauses that hold l, live or not, by increasing number.
func (s *store) containing(l lit) []number {
	if s.byLit == nil {
		s.byLit = map[lit][]number{}
		for n := 1; n < len(s.clauses); n++ {
			s.indexByLit(number(n))
		}
	}
	return s.byLit[l]
}

// sweep moves the live clauses to the front, which changes their numbers and places.
func (s *store) sweep() {
	old := *s
	*s = store{arena: s.arena[:0], clauses: s.clauses[:1]}
	for _, c := range old.clauses {
		if c.live {
			s.keep(c.id, old.litsAt(c.at))
		}
	}
}
