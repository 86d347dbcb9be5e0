package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/cli"
)

func exportCommand() *cobra.Command {
	var output string
	var plain bool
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
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := shape()
		if err != nil {
			return err
		}
		f, err := encode.New(s, encode.Options{Exact: plain})
		if err != nil {
			return err
		}
		return cli.Write(cmd.Context(), output, func(w io.Writer) error {
			if !cli.IsTerminal(output) {
				defer cli.NewMeter("export").Close()
			}
			if plain {
				return cnf.Write(w, f, f.Comments(false)...)
			}
			return cnf.Write(w, f.Anchored(), f.Comments(true)...)
		})
	}
	return cmd
}
