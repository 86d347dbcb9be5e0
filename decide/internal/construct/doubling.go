package construct

import (
	"context"
	"errors"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/torus"
)

func buildDoubled(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
	g, err := cycles.Doubled(ctx, s)
	if errors.Is(err, cycles.ErrNoDoubling) {
		return nil, nil
	}
	return g, err
}
