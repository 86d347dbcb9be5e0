package group

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
)

func subgroups(t *testing.T, n, orderDivides int, allowed func(*Symmetry) bool) []Subgroup {
	t.Helper()
	s := Space{n, 1, 1}
	groups, err := s.Subgroups(t.Context(), rand.New(rand.NewPCG(1, 2)), orderDivides, allowed)
	if err != nil {
		t.Fatal(err)
	}
	for i, h := range groups {
		if !slices.Equal(h.Members, s.Generate(h.Generators, orderDivides)) || orderDivides%len(h.Members) != 0 {
			t.Fatalf("n = %d: group %d is not generated, or has the order %d", n, i, len(h.Members))
		}
		if i > 0 && len(h.Members) > len(groups[i-1].Members) {
			t.Fatalf("n = %d: group %d is larger than the one before", n, i)
		}
	}
	return groups
}

func TestNumbersOfClassesOfSubgroups(t *testing.T) {
	for i, want := range []int{1, 2, 4, 11, 19, 56, 96} {
		if got := len(subgroups(t, i+1, 5040, nil)); got != want {
			t.Errorf("n = %d: %d classes, want %d", i+1, got, want)
		}
	}
}

func TestRestrictedSubgroupsAreThoseOfTheWholeList(t *testing.T) {
	s := Space{6, 1, 1}
	fixesFew := func(g *Symmetry) bool {
		lengths := s.cycleLengths(&g.Relabel)
		return len(slices.DeleteFunc(lengths[:], func(l byte) bool { return l != 1 })) <= 2
	}
	want := slices.DeleteFunc(subgroups(t, 6, 720, nil), func(h Subgroup) bool {
		return 60%len(h.Members) != 0 || slices.ContainsFunc(h.Members[1:], func(g Symmetry) bool { return !fixesFew(&g) })
	})
	if got := subgroups(t, 6, 60, fixesFew); len(got) != len(want) {
		t.Errorf("%d classes, want %d", len(got), len(want))
	}
}

func TestSampledSubgroups(t *testing.T) {
	s := Space{9, 1, 1}
	noSwap := func(g *Symmetry) bool {
		lengths := s.cycleLengths(&g.Relabel)
		return len(slices.DeleteFunc(lengths[:], func(l byte) bool { return l < 2 })) > 2
	}
	groups := subgroups(t, 9, 60480, noSwap)
	t.Log(len(groups), "classes, the largest of order", len(groups[0].Members))
	if len(groups) < 50 || len(groups[0].Members) < 200 || len(groups[len(groups)-1].Members) != 1 {
		t.Errorf("%d classes, the largest of order %d", len(groups), len(groups[0].Members))
	}
	for _, h := range groups {
		if slices.ContainsFunc(h.Members[1:], func(g Symmetry) bool { return !noSwap(&g) }) {
			t.Fatalf("a group of order %d has a swap", len(h.Members))
		}
	}
}

func TestSubgroupsCanBeStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, n := range []int{5, 9} {
		if _, err := (Space{n, 1, 1}).Subgroups(ctx, rand.New(rand.NewPCG(1, 2)), 120, nil); err == nil {
			t.Errorf("n = %d: no error", n)
		}
	}
}
