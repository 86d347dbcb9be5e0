package drat

import "sync"

type state int8

const (
	unneeded state = iota
	needed
	taken // by a walker, to be checked
)

// A ledger is all that the walkers share.
type ledger struct {
	lock   sync.Mutex
	states []state  // by number
	core   []number // the needed clauses, in the order in which they were found
	room   int      // left for hints, in words
}

// take reports whether a clause is needed and the caller is the first to come for it.
func (l *ledger) take(n number) bool {
	l.lock.Lock()
	defer l.lock.Unlock()
	if l.states[n] != needed {
		return false
	}
	l.states[n] = taken
	return true
}

// add enters clauses as needed, and uses up room. It returns the whole core so far.
func (l *ledger) add(clauses []number, words int) (core []number, fits bool) {
	l.lock.Lock()
	defer l.lock.Unlock()
	for _, n := range clauses {
		if l.states[n] == unneeded {
			l.states[n] = needed
			l.core = append(l.core, n)
		}
	}
	l.room -= words
	return l.core, l.room >= 0
}
