package proofs

import (
	"maps"
	"slices"
	"testing"
)

func TestADeletedClauseIsGoneAndItsIDIsFree(t *testing.T) {
	c := clauses{given: [][]slot{{0}, {1}}, added: map[int64][]slot{5: {2}, 6: {3}}}
	c.delete(1)
	c.delete(5)
	if c.get(1) != nil || c.get(5) != nil {
		t.Error("a deleted clause is live")
	}
	c.added[1] = []slot{4}
	want := map[int64][]slot{1: {4}, 2: {1}, 6: {3}}
	if got := maps.Collect(c.all); !maps.EqualFunc(got, want, slices.Equal) || !slices.Equal(c.get(1), want[1]) {
		t.Errorf("the live clauses are %v, and the first is %v", got, c.get(1))
	}
}
