package decide

import (
	"context"
	"io"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decide/internal/sat"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// ExportOptions choose among the formulas of a shape.
type ExportOptions struct {
	Plain bool // break no symmetry, so that each torus is one model
	Cubes bool // write iCNF, with the cubes of the SAT engine
	Band  int  // as in [Options]
}

// Export streams a formula for another solver, as DIMACS. By default the first window is fixed.
func Export(ctx context.Context, w io.Writer, s torus.Shape, options ExportOptions) error {
	f, err := encode.New(s, encode.Options{Exact: options.Plain, Band: options.Band})
	switch {
	case err != nil:
		return err
	case options.Cubes && options.Plain:
		return refuse.Errorf("cubes break symmetry, and --plain breaks none; give one of them")
	case options.Cubes:
		return sat.WriteCubes(ctx, w, s, f)
	case options.Plain:
		return cnf.Write(w, f, f.Comments(false)...)
	}
	return cnf.Write(w, f.Anchored(), f.Comments(true)...)
}
