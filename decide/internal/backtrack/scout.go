package backtrack

// scoutBudget is the most strips that a scout tries. The work of one that gives up is lost.
const scoutBudget = 2000

// A scout tries to show that a path of whole columns is in no torus. As it need keep to no order, it
// lays whole strips at whichever end of the path fewer fit. In a torus both ends go on until there are C.
type scout struct {
	*followers
	column, strips int // on the path
}

// An end is the strips that can come next on one side of the path, as seen in a frame.
type end struct {
	*frame
	fitting []*follower
}

// A trip is one search by a scout. A walker keeps it for its buffers.
type trip struct {
	*followers
	least int32       // strips of earlier classes are forbidden
	left  int         // of the budget
	ranks []byte      // of the windows so far
	room  []*follower // the ends' lists, as a stack
}

// findsDeadEnd also returns the number of cells that it filled.
func (s *scout) findsDeadEnd(w *walker) (dead bool, nodes int64) {
	t := &w.trip
	t.followers, t.least, t.left = s.followers, w.class, scoutBudget
	t.ranks, t.room = s.appendRanks(t.ranks[:0], w.value, s.strips), t.room[:0]
	dead = t.diesOut(t.endAt(w.value, s.before[s.column], false), t.endAt(w.value, s.left, true))
	return dead, int64((scoutBudget - t.left) * s.rows)
}

func (t *trip) endAt(value []byte, b block, mirrored bool) end {
	at, known := t.classOf[t.key(value, b[0])]
	if !known {
		return end{}
	}
	m, _ := t.inOrder(value, b[at.shift])
	if mirrored {
		m = m.mirror
	}
	return t.endOf(m, t.lists[at.list])
}

// endOf picks the followers that are not forbidden and show only new windows.
func (t *trip) endOf(m *frame, list []follower) end {
	used, room, least := m.images(t.ranks), t.room, t.least
	for k := 0; k < len(list) && list[k].class >= least; k++ {
		if !list[k].shows.meets(used) {
			room = append(room, &list[k])
		}
	}
	e := end{m, room[len(t.room):]}
	t.room = room
	return e
}

// after drops the followers that show a window of the latest strip.
func (t *trip) after(e end) end {
	latest, start := e.images(t.ranks[len(t.ranks)-t.rows:]), len(t.room)
	for _, next := range e.fitting {
		if !next.shows.meets(latest) {
			t.room = append(t.room, next)
		}
	}
	return end{e.frame, t.room[start:]}
}

// diesOut reports false if the budget ends.
func (t *trip) diesOut(near, far end) bool {
	if len(far.fitting) < len(near.fitting) {
		near, far = far, near
	}
	ranks, room := len(t.ranks), len(t.room)
	// One last strip serves both ends.
	if ranks == (t.columns-1)*t.rows {
		return len(near.fitting) == 0
	}
	for _, next := range near.fitting {
		t.left--
		if t.left < 0 {
			return false
		}
		t.ranks, t.room = t.ranks[:ranks], t.room[:room]
		for _, rank := range next.ranks[:t.rows] {
			t.ranks = append(t.ranks, near.from[rank&127])
		}
		rest := t.after(far)
		if len(rest.fitting) > 0 && !t.diesOut(t.endOf(near.then[next.frame], t.lists[next.list]), rest) {
			return false
		}
	}
	return true
}
