package tour

// A State holds slot t in places 2t and 2t+1, smaller vertex first, and the hole in
// place 2m. Its size is a power of two so that a masked index needs no check.
type State [64]byte

// identity is the state with all vertices in order.
var identity = func() (s State) {
	for v := range s {
		s[v] = byte(v)
	}
	return s
}()

// unbounded stands for the least later vertex when there is no later slot.
const unbounded = 0xff

// Step refills the slots from first up to but not including end, in O(m) time.
func (s *State) Step(m, first, end int) {
	// Only a slot after which all vertices are in order can take part in a join.
	// A refill leaves the later slots alone, so one scan serves all.
	ordered := 2*m - 1
	for ordered > 0 && s[ordered-1] < s[ordered] {
		ordered--
	}
	hole := &s[2*m]
	if first == 0 && end > 0 {
		s[0], s[1], *hole = refillTop(s[0], s[1], *hole, ordered <= 2)
	}
	for t := max(first, 1, (ordered-1)/2); t < end && *hole != 0; t++ {
		least := byte(unbounded)
		if t < m-1 {
			least = s[2*t+2]
		}
		s[2*t], s[2*t+1], *hole = refill(s[2*t], s[2*t+1], *hole, least)
	}
}

// refill is the rule for a slot other than 0, when the later slots are in order and
// start with least. Call the slot's two vertices and the hole u < v < w.
func refill(a, b, hole, least byte) (newA, newB, newHole byte) {
	u, w := min(a, hole), max(b, hole)
	v := a + b + hole - u - w
	switch {
	case u > least:
		return a, b, hole
	case hole == v:
		return v, w, u
	case hole == u && v < least:
		return u, v, w
	case hole == u, v < least:
		return u, w, v
	}
	return a, b, hole
}

// refillTop is the rule for slot 0, which holds vertex 0, except in the extra round
// after each round with {0,1}. That round has {1,h} here, 0 as its hole, and no
// other refill.
func refillTop(a, b, hole byte, ordered bool) (newA, newB, newHole byte) {
	switch {
	case a == 0 && b == 1:
		return 1, hole, 0
	case hole == 0 && ordered:
		return 0, b, 1
	case hole == 0, hole == 1 && ordered:
		return 0, 1, b
	}
	return a, b, hole
}

// Align turns a window, given as a state whose slots are in the window's order, so
// that slot 0 comes first. It returns the slot with which the window starts.
func (s *State) Align(m int) (phase int) {
	// Slot 0 holds vertex 0, or vertex 1 while 0 is the hole.
	marker, at := byte(0), 0
	if s[2*m] == 0 {
		marker = 1
	}
	for s[2*at] != marker {
		at++
	}
	window := *s
	copy(s[copy(s[:], window[2*at:2*m]):], window[:2*at])
	return (m - at) % m
}
