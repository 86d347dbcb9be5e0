package cover

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/twori/twori/graphs"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/group"
	"github.com/twori/twori/internal/join"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestWhateverIsFoundIsATorus(t *testing.T) {
	found := 0
	for _, s := range oracle.SmallShapes(120) {
		g, err := Search(t.Context(), s, rand.New(rand.NewPCG(1, 2)), 20_000)
		testkit.Must(t, err)
		if g != nil {
			found++
			testkit.Must(t, torus.Verify(s, g))
		}
	}
	if found < 100 {
		t.Errorf("only %d tori were found", found)
	}
}

// The links are a fast path: the plain way is to build the graph of all strips.
func TestLinksNeverClaimTooMuch(t *testing.T) {
	s, rng := testkit.Sides(t, 4, 30), rand.New(rand.NewPCG(3, 4))
	verdicts := map[bool]int{}
	for range 3000 {
		members := randomGroup(rng, group.SpaceOf(s), 20)
		tr := newTree(rng, s, members, newOrbits(s, members))
		for range 20 {
			tr.grow()
			if tr.covered == tr.count {
				_, err := join.Strips(t.Context(), s, tr.lift())
				verdicts[tr.connected()]++
				if err != nil && (tr.connected() || !errors.Is(err, graphs.ErrDisconnected)) {
					t.Fatalf("a cover under %d symmetries: %v", len(members), err)
				}
			}
			tr.prune()
		}
	}
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("covers by whether they are connected: %v", verdicts)
	}
}

func TestOnlyPermutationsAreCutIntoPieces(t *testing.T) {
	content, err := family.NewContent(2, 1, 1, 1)
	testkit.Must(t, err)
	for _, s := range []family.Shape{
		{Symbols: 2, Rows: 4, Columns: 4, WindowRows: 2, WindowColumns: 2, Words: true},
		{Symbols: 4, Rows: 6, Columns: 10, WindowRows: 2, WindowColumns: 2, Content: content},
		{Symbols: 5, Rows: 4, Columns: 6, WindowRows: 2, WindowColumns: 2, OrderIsomorphic: true},
	} {
		if ways := Ways(s); ways != nil {
			t.Errorf("%v: got %v", s, ways)
		}
	}
}

func TestSearchStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Search(ctx, testkit.Sides(t, 70, 72), rand.New(rand.NewPCG(0, 0)), 1<<60); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
