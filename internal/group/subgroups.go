package group

import (
	"context"
	"math/rand/v2"
	"slices"
)

// A Subgroup is a group of relabellings. Its members start with the identity.
type Subgroup struct{ Generators, Members []Symmetry }

// MaxListedSymbols is the most symbols for which [Space.Subgroups] misses no class.
const MaxListedSymbols = 7

// Subgroups lists groups of relabellings, no two of them conjugate, from the largest down to
// the trivial one. Their orders divide a positive number, and all their members but the
// identity are allowed. That test must depend only on the cycle type; nil allows all.
//
// Beyond [MaxListedSymbols] the list is a sample of groups with at most 4096 members, drawn
// with rng in bounded work.
func (s Space) Subgroups(ctx context.Context, rng *rand.Rand, orderDivides int, allowed func(*Symmetry) bool) ([]Subgroup, error) {
	c := &classes{Space: s, orderDivides: orderDivides, allowed: allowed, seen: map[uint64]bool{}}
	c.add(nil, []Symmetry{s.Identity()})
	var err error
	if s.Symbols <= MaxListedSymbols {
		err = c.listAll(ctx)
	} else {
		err = c.sample(ctx, rng)
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(c.found, func(a, b Subgroup) int { return len(b.Members) - len(a.Members) })
	return c.found, nil
}

// classes collects one group of each conjugacy class.
type classes struct {
	Space
	orderDivides int
	allowed      func(*Symmetry) bool
	found        []Subgroup
	seen         map[uint64]bool // by fingerprint
}

// admits reports whether a relabelling other than the identity can be a member.
func (c *classes) admits(g *Symmetry) bool {
	lengths := c.cycleLengths(&g.Relabel)
	for _, length := range lengths[:c.Symbols] {
		if c.orderDivides%int(length) != 0 {
			return false
		}
	}
	return c.allowed == nil || c.allowed(g)
}

// add keeps a group if its class is new.
func (c *classes) add(generators, members []Symmetry) {
	var f fingerprint
	for i := range members {
		f.add(c.marks(&members[i].Relabel))
	}
	if !c.seen[f.sum()] {
		c.seen[f.sum()] = true
		c.found = append(c.found, Subgroup{generators, members})
	}
}

// cycleLengths gives, for each symbol, the length of its cycle.
func (s Space) cycleLengths(r *Relabelling) (lengths [len(Relabelling{})]byte) {
	for x := range byte(s.Symbols) {
		if lengths[x] != 0 {
			continue
		}
		length := byte(1)
		for y := r[x]; y != x; y = r[y] {
			length++
		}
		for y := x; lengths[y] == 0; y = r[y] {
			lengths[y] = length
		}
	}
	return lengths
}

// marks hashes, for each symbol, the cycle type of a relabelling with the length of that
// symbol's cycle.
func (s Space) marks(r *Relabelling) []uint64 {
	lengths := s.cycleLengths(r)
	var cycleType uint64
	for _, length := range lengths[:s.Symbols] {
		cycleType += scramble(uint64(length))
	}
	marks := make([]uint64, s.Symbols)
	for x := range marks {
		marks[x] = scramble(cycleType + uint64(lengths[x]))
	}
	return marks
}

// A fingerprint adds up the marks of a group's members. Conjugate groups have the same sum.
// Up to MaxListedSymbols no others do, as the test of the numbers of classes shows.
type fingerprint [len(Relabelling{})]uint64

func (f *fingerprint) add(marks []uint64) {
	for x, mark := range marks {
		f[x] += mark
	}
}

func (f *fingerprint) sum() (sum uint64) {
	for _, marks := range f {
		sum += scramble(marks)
	}
	return sum
}

// scramble spreads numbers out, so that sums of different ones differ.
func scramble(x uint64) uint64 { return rand.NewPCG(x, x).Uint64() }
