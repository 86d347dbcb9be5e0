package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/decide"
)

func exportCommand() *cobra.Command {
	var output string
	var options decide.ExportOptions
	cmd := &cobra.Command{
		Use:   "export -R ROWS -C COLUMNS",
		Short: "Write a shape's formula as DIMACS",
		Long: `Export streams the formula whose models are the tori of a shape. "Cell (i, j)
holds s" is variable (i·C + j)·n + s + 1. The first window is fixed, so the
formula has the tori up to translation. With --plain each torus is one model.

With --group it is the far smaller formula of one walk of strips under that group.`,
		Example: `  satsearch export -R 2 -C 60 -o 2x60.cnf
  satsearch export -R 2 -C 3 --plain`,
		Args: cobra.NoArgs,
	}
	shape, narrowing := shapeFlags(cmd), newNarrowFlags(cmd)
	cli.Output(cmd, &output, "the formula")
	cmd.Flags().BoolVar(&options.Plain, "plain", false, "break no symmetry")
	cmd.Flags().BoolVar(&options.Cubes, "cubes", false, "write iCNF: the clauses, then one cube for each class of first strips")
	bandFlag(cmd, &options.Band)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := shape()
		if err != nil {
			return err
		}
		options.Restriction, options.Group, err = narrowing.read(cmd, s)
		if err != nil {
			return err
		}
		return cli.Write(cmd.Context(), output, cli.Formula, func(w io.Writer) error {
			if !cli.IsTerminal(output) {
				defer cli.NewMeter("export").Close()
			}
			return decide.Export(cmd.Context(), w, s, options)
		})
	}
	return cmd
}
