//go:build survey

package debruijn_test

import (
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/twori/twori/debruijn"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/torus"
)

// TestSurvey tries every shape over a prime power whose window is at least 2×2, up to transposition, and
// logs those that are not reached. It takes some minutes.
func TestSurvey(t *testing.T) {
	var shapes, missed atomic.Int64
	t.Cleanup(func() { t.Logf("%d of %d shapes are not reached", missed.Load(), shapes.Load()) })
	for _, s := range knownShapes(0, 1<<63-1) {
		if len(family.PrimeParts(s)) > 1 || s.WindowRows == 1 || s.WindowRows > s.WindowColumns {
			continue
		}
		t.Run(s.String(), func(t *testing.T) {
			t.Parallel()
			shapes.Add(1)
			code, err := debruijn.New(s)
			if err != nil {
				missed.Add(1)
				t.Skipf("not reached: n=%d %dx%d %dx%d", s.Symbols, s.WindowRows, s.WindowColumns, s.Rows, s.Columns)
			}
			rng := rand.New(rand.NewPCG(1, 1))
			for range 50 {
				checkInverse(t, code, torus.Position{Row: somePlace(rng, s.Rows), Column: somePlace(rng, s.Columns)})
			}
		})
	}
}
