package emit

import (
	"math/bits"

	"github.com/twori/twori/internal/tour"
)

const (
	// maxListed is the last n for which At and Locate list every window.
	maxListed = 7

	// guideBits is how many leading bits of a round choose the first arc to try. With
	// several times as many guides as arcs, that is nearly always the right one.
	guideBits = 12
)

// A plan is what the templates need to know about one n.
type plan struct {
	Options
	M     int // slots
	Outer int // slots that the tables drive; the others are the leaf

	cycle *tour.Cycle
	unrolling
}

func newPlan(o Options) *plan {
	m := o.N / 2
	p := &plan{Options: o, M: m, Outer: max(m-maxLeaf, 1), cycle: tour.New(m)}
	p.unroll()
	return p
}

func (p *plan) Blocks() uint64      { return 1 << (p.M - 1) }
func (p *plan) BlockRounds() uint64 { return p.cycle.Rounds().Low }
func (p *plan) Columns() uint64     { return p.Blocks() * p.BlockRounds() * uint64(p.M) }
func (p *plan) LastColumn() uint64  { return p.Columns() - 1 }

// Small reports whether At and Locate list every window.
func (p *plan) Small() bool { return p.N <= maxListed }

// GuideSize is the length of each slot's guide.
func (p *plan) GuideSize() int { return 1 << guideBits }

// XORofAll is the XOR of all vertices.
func (p *plan) XORofAll() (all int) {
	for v := range p.N {
		all ^= v
	}
	return all
}

// Folds lists the shifts, in lanes, that gather all slots in the first.
func (p *plan) Folds() (shifts []int) {
	for shift := 1; shift < p.M; shift *= 2 {
		shifts = append(shifts, shift)
	}
	return shifts
}

// A slotTour is the tour that starts at a slot.
type slotTour struct {
	Arcs          []tour.Arc
	Segments      []int // where each starts among the arcs of all slots, and one more
	Pairs         int   // that the slot can hold
	LaterSegments int   // in the next slot's tour
	GuideShift    int   // leaves at most guideBits of a round
}

// Tours lists the tours by slot. Those of the leaf serve only to rank, and so a small
// tworus goes without them.
func (p *plan) Tours() []slotTour {
	tours, arcs := make([]slotTour, p.M), 0
	for slot := range tours {
		j := p.M - slot
		level := p.cycle.Levels[j]
		t := slotTour{
			Arcs:          level.Arcs,
			Pairs:         tour.PairIndex(0, 2*j+1),
			LaterSegments: 2*j - 1,
			GuideShift:    max(bits.Len64(level.Rounds().Low-1)-guideBits, 0),
		}
		for _, s := range level.Segments {
			t.Segments = append(t.Segments, arcs+s.FirstArc)
		}
		tours[slot], arcs = t, arcs+len(level.Arcs)
	}
	tours[0].Pairs = p.N - 1
	if p.Small() {
		return tours[:p.Outer]
	}
	return tours
}
