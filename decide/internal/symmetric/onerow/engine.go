package onerow

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/twori/twori/decide/internal/engine"
	"github.com/twori/twori/internal/group"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// Engine searches from the question's seed, on one core, for windows of one row or one column.
type Engine struct {
	// Brief gives up after twice the work of [Rows].
	Brief bool
}

// Name is "cover".
func (Engine) Name() string { return "cover" }

// Can is nothing but finding a torus.
func (Engine) Can() engine.Ability { return 0 }

// Settle searches until it finds a torus or its work is spent.
func (e Engine) Settle(ctx context.Context, q *engine.Question) (engine.Verdict, error) {
	s := q.Shape
	transposed := !applies(s)
	if transposed {
		s = s.Transpose()
	}
	_, impossible := proofs.Counting(s)
	if !applies(s) || impossible {
		return engine.Verdict{Reason: "Annealing takes windows of one row or column, if counting allows the shape."}, nil
	}
	work := int64(math.MaxInt64)
	if e.Brief {
		work = 2 * boundedWork(s)
	}
	q.Crew.Progress(e.Name(), 0, 0)
	// The stream is not that of Rows, which has failed by now in the plan of auto.
	found, err := newSearch(s, rand.New(rand.NewPCG(q.Seed, 1))).run(ctx, work)
	if found.grid == nil {
		return engine.Verdict{Reason: "Annealing closed walks met no torus, which does not show that there is none."}, err
	}
	if transposed {
		found.grid = found.grid.Transpose()
	}
	return engine.Verdict{Torus: found.grid, Reason: "Annealing closed walks found it under " + describe(s, found.under) + "."}, nil
}

func describe(s torus.Shape, h group.Subgroup) string {
	if len(h.Members) == 1 {
		return "the trivial group"
	}
	var generators []string
	for _, g := range h.Generators {
		generators = append(generators, group.SpaceOf(s).Format(g.Relabel))
	}
	return fmt.Sprintf("the group of order %d with the generators %s", len(h.Members), strings.Join(generators, ","))
}
