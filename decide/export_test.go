package decide

import (
	"context"
	"testing"

	"github.com/twori/twori/decide/internal/engine"
)

// fake is an engine with one verdict for every question.
type fake struct {
	engine.Engine
	verdict engine.Verdict
}

func (f fake) Settle(context.Context, *engine.Question) (engine.Verdict, error) {
	return f.verdict, nil
}

// Fake makes an engine give one answer to every question, until the test ends.
func Fake(t *testing.T, name Engine, a Answer) {
	honest := stages
	t.Cleanup(func() { stages = honest })
	stages = func() []stage {
		all := honest()
		for k, s := range all {
			if s.partOf(name) {
				all[k].Engine = fake{s.Engine, engine.Verdict{Torus: a.Torus, Refutation: a.Evidence}}
			}
		}
		return all
	}
}
