// Package tour is the explicit universal cycle of the ordered maximum matchings of
// K_n, for n = 2m+1. docs/constructions.md has the argument.
//
// A state is an edge in each of m slots, and the one vertex left over: the hole. A
// step outputs a slot and may refill it from its two vertices and the hole. A round
// is m steps, from slot 0 on, so it outputs the state in which it starts.
//
// The rule in rule.go defines the cycle. The tables in level.go are derived from it,
// and give random access. Users store positions, so the rule must never change.
package tour
