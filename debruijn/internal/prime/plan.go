package prime

import (
	"github.com/twori/twori/torus"
)

// The search for a core is counted in cells built. Each round gives each recipe four times as many.
const (
	firstRound = 1 << 6
	lastRound  = 1 << 22
	maxEffort  = 1 << 24
)

// New returns the torus of a valid shape of words over a prime power, or nil if no core leads to it.
func New(s torus.Shape) *Torus {
	p := primeOf(s.Symbols)
	t := &Torus{field: newField(p), sides: pair{s.Rows, s.Columns}, window: pair{s.WindowRows, s.WindowColumns}}
	end, ok := t.findCore()
	if !ok {
		return nil
	}
	for symbols := p; symbols < s.Symbols; symbols *= p {
		// A further layer starts as zeros, which any number of sums leaves so.
		var steps []step
		steps, end = t.climb(stage{sides: end.sides, room: end.sides}, map[stage]bool{})
		t.layers = append(t.layers, steps)
	}
	return t
}

func primeOf(symbols int) int {
	p := 2
	for symbols%p != 0 {
		p++
	}
	return p
}

// findCore takes the first variant of a recipe from which steps lead to the window. It sets the first layer.
func (t *Torus) findCore() (end stage, ok bool) {
	deadEnds := map[stage]bool{}
	var hopeful []recipe
	for _, r := range t.recipes() {
		best := stage{r.sides, r.window, pair{r.sides[down] - 1, r.sides[across] - 1}}
		if _, end := t.climb(best, deadEnds); end.window == t.window {
			hopeful = append(hopeful, r)
		}
	}
	tried, effort := make([]int, len(hopeful)), 0
	for round := firstRound; round <= lastRound; round *= 4 {
		for k, r := range hopeful {
			for ; tried[k] < min(r.variants, round/r.cells()) && effort < maxEffort; tried[k]++ {
				effort += r.cells()
				if end, ok := t.startFrom(r, r.build(tried[k]), deadEnds); ok {
					return end, true
				}
			}
		}
	}
	return stage{}, false
}

func (t *Torus) startFrom(r recipe, g *torus.Grid, deadEnds map[stage]bool) (end stage, ok bool) {
	if g == nil {
		return end, false
	}
	room := pair{t.room(g, t.window[down]-r.window[down]), t.room(g.Transpose(), t.window[across]-r.window[across])}
	steps, end := t.climb(stage{r.sides, r.window, room}, deadEnds)
	if end.window != t.window {
		return end, false
	}
	t.core, t.layers = newCore(t.field, r, g, t.window), [][]step{steps}
	return end, t.core != nil
}

// A stage is a layer on its way.
type stage struct {
	sides, window pair
	room          pair // how often it can be summed along each axis, and still close
}

// climb returns steps that lead to the whole window without passing the torus's sides, and where
// they end. If there are none, it ends at the zero stage.
func (t *Torus) climb(from stage, deadEnds map[stage]bool) (steps []step, end stage) {
	if from.window == t.window {
		return nil, from
	}
	for axis := range from.room {
		from.room[axis] = min(from.room[axis], t.window[axis]-from.window[axis])
	}
	if deadEnds[from] {
		return nil, stage{}
	}
	for _, axis := range []int{down, across} {
		s, next, ok := t.stepAlong(axis, from)
		if !ok {
			continue
		}
		steps, end = t.climb(next, deadEnds)
		if end.window == t.window && s.window > 0 {
			return append([]step{s}, steps...), end
		}
		if end.window == t.window {
			return steps, end
		}
	}
	deadEnds[from] = true
	return nil, stage{}
}

// stepAlong lengthens one axis by a counter, and sums along the other.
func (t *Torus) stepAlong(axis int, from stage) (s step, next stage, ok bool) {
	other, c := 1-axis, counter{t.field, from.sides[axis], from.window[axis]}
	blocks := power(t.p, c.window)
	if from.room[other] == 0 || c.block < c.window || blocks > t.sides[axis]/c.block {
		return s, next, false
	}
	next = from
	next.window[other]++
	next.room[other]--
	next.sides[axis] *= blocks
	if c.window > 0 {
		next.room[axis] = next.sides[axis] - c.complexity()
	}
	return step{c, axis, t.window[axis] - c.window, t.window[other] - next.window[other]}, next, true
}
