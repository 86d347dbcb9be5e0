package decide

import (
	"context"
	"testing"
)

// Fake makes an engine give one answer to every question, until the test ends.
func Fake(t *testing.T, engine Engine, a Answer) {
	honest := plans[engine]
	t.Cleanup(func() { plans[engine] = honest })
	a.Engine = engine
	plans[engine] = []stage{func(*question, context.Context) (Answer, error) { return a, nil }}
}
