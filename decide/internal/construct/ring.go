package construct

import (
	"context"
	"errors"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/torus"
)

func buildRing(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
	g, err := cycles.Ring(ctx, s)
	if errors.Is(err, cycles.ErrNoRing) {
		return nil, nil
	}
	return g, err
}
