package decide

import (
	"context"
	"errors"
	"fmt"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/decide/internal/construct/debruijn"
	"github.com/twori/twori/decide/internal/construct/rowcut"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
	"github.com/twori/twori/tworus"
)

func (q *question) count(context.Context) (Answer, error) {
	argument, impossible := proofs.Counting(q.shape)
	if !impossible {
		return Answer{}, nil
	}
	return Answer{Status: Impossible, Evidence: proofs.CountingArgument, Engine: Construct, Reason: argument}, nil
}

// A construction returns no grid for a shape to which it does not apply.
type construction struct {
	name  string
	build func(context.Context, torus.Shape) (*torus.Grid, error)
}

var constructions = []construction{
	{"The paper's construction for two rows", eitherWay(buildTworus)},
	{"The ring construction", buildRing},
	{"Cutting a universal cycle into rows", eitherWay(rowcut.Rows)},
	{"Cock's construction by shifted columns", eitherWay(debruijn.Shifted)},
	{"Summing the rows of a smaller torus", eitherWay(debruijn.Summed)},
}

func (q *question) construct(ctx context.Context) (Answer, error) {
	if q.enumerates() {
		return Answer{}, nil
	}
	for _, c := range constructions {
		g, err := c.build(ctx, q.shape)
		if err != nil {
			return Answer{Engine: Construct}, err
		}
		if g != nil {
			return Answer{Status: Exists, Engine: Construct, Torus: g, Reason: c.name + " gives it."}, nil
		}
	}
	return Answer{Reason: "Neither counting nor a construction applies; try --engine auto."}, nil
}

// eitherWay also tries a construction on the transposed shape.
func eitherWay(build func(context.Context, torus.Shape) (*torus.Grid, error)) func(context.Context, torus.Shape) (*torus.Grid, error) {
	return func(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
		g, err := build(ctx, s)
		if g != nil || err != nil {
			return g, err
		}
		if g, err = build(ctx, s.Transpose()); g != nil {
			g = g.Transpose()
		}
		return g, err
	}
}

func buildTworus(_ context.Context, s torus.Shape) (*torus.Grid, error) {
	if s.Words || s.Rows != 2 || s.WindowRows != 2 || s.WindowCells() != s.Symbols-1 {
		return nil, nil
	}
	source, err := tworus.New(s.Symbols)
	if err != nil {
		return nil, err
	}
	g, err := tworus.Grid(source)
	if err != nil {
		return nil, fmt.Errorf("%w; twori generate -n %d streams this torus", err, s.Symbols)
	}
	return g, nil
}

func buildRing(ctx context.Context, s torus.Shape) (*torus.Grid, error) {
	g, err := cycles.Ring(ctx, s)
	if errors.Is(err, cycles.ErrNoRing) {
		return nil, nil
	}
	return g, err
}
