package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/cnf"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/search"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

func exportCommand() *cobra.Command {
	var output string
	var plain, cubes bool
	var band int
	cmd := &cobra.Command{
		Use:   "export -R ROWS -C COLUMNS",
		Short: "Write a shape's formula as DIMACS",
		Long: `Export streams the formula whose models are the tori of a shape. "Cell (i, j)
holds s" is variable (i·C + j)·n + s + 1. The first window is fixed, so the
formula has the tori up to translation. With --plain each torus is one model.`,
		Example: `  satsearch export -R 2 -C 60 -o 2x60.cnf
  satsearch export -R 2 -C 3 --plain`,
		Args: cobra.NoArgs,
	}
	shape := shapeFlags(cmd)
	cli.Output(cmd, &output, "the formula")
	cmd.Flags().BoolVar(&plain, "plain", false, "break no symmetry")
	cmd.Flags().BoolVar(&cubes, "cubes", false, "write iCNF: the clauses, then one cube for each class of first strips")
	bandFlag(cmd, &band)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := shape()
		if err != nil {
			return err
		}
		f, err := encode.New(s, encode.Options{Exact: plain, Band: band})
		if err != nil {
			return err
		}
		if cubes && plain {
			return refuse.Errorf("cubes break symmetry, and --plain breaks none; give one of them")
		}
		return cli.Write(cmd.Context(), output, cli.Formula, func(w io.Writer) error {
			if !cli.IsTerminal(output) {
				defer cli.NewMeter("export").Close()
			}
			if cubes {
				return writeCubes(cmd.Context(), w, s, f)
			}
			if plain {
				return cnf.Write(w, f, f.Comments(false)...)
			}
			return cnf.Write(w, f.Anchored(), f.Comments(true)...)
		})
	}
	return cmd
}

// writeCubes confirms the cubes' coverage first, as no solver of iCNF does.
func writeCubes(ctx context.Context, w io.Writer, s torus.Shape, f *encode.Formula) error {
	space, err := search.ForCubes(ctx, s, f.Cells())
	if err != nil {
		return err
	}
	roots, symmetry := space.Roots(), certificate.FirstWindow
	if space.ByStrips() {
		symmetry = certificate.FirstStrip
	}
	if err := proofs.CheckCoverage(ctx, s, roots, space.ByStrips()); err != nil {
		return err
	}
	cubes := make([][]cnf.Lit, len(roots))
	for k, root := range roots {
		cubes[k] = f.Cube(root)
	}
	return cnf.WriteCubes(w, f, cubes, append(f.Comments(false), "symmetry broken by the cubes: "+symmetry)...)
}
