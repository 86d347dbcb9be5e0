package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/draw"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
	"github.com/twori/twori/tworus"
)

type drawFlags struct {
	draw.Options
	given                     torus.Shape
	output, format, highlight string
	blocks                    bool
}

func drawCommand() *cobra.Command {
	var f drawFlags
	cmd := &cobra.Command{
		Use:   "draw FILE",
		Short: "Draw a torus as SVG, PNG or TikZ, or on the terminal",
		Long: `Draw makes a picture in the format that the name after -o ends in: .svg, .png or
.tex. Without -o it prints the grid, in colour on a terminal unless NO_COLOR is set.
A grid that is no torus is drawn with a warning.`,
		Example: `  twori draw torus.txt -o torus.svg --highlight 01234
  twori generate -n 5 | twori draw - --blocks -o tworus.tex`,
		Args: cobra.ExactArgs(1),
		RunE: f.run,
	}
	cli.Output(cmd, &f.output, "the picture")
	cli.Choice(cmd, &f.format, "format", "the picture's format", "auto", "svg", "png", "tex", "text")
	cmd.Flags().StringVar(&f.highlight, "highlight", "", "frame the window of this `permutation`, in the file's own symbols")
	cmd.Flags().BoolVar(&f.blocks, "blocks", false, "mark the matching blocks of a tworus")
	cli.Positive(cmd, &f.Fold, "fold", "", "cells on a line before the torus folds (default about 60)")
	cli.Family(cmd, &f.given)
	return cmd
}

func (f *drawFlags) run(cmd *cobra.Command, args []string) error {
	render, err := f.renderer()
	if err != nil {
		return err
	}
	file, err := readGrid(cmd, args[0], f.given)
	if err != nil {
		return err
	}
	f.Alphabet = file.Alphabet
	shapes, err := verifyGrid(cmd, args[0], file, f.given)
	switch {
	case err == nil:
		err = f.mark(shapes, file)
	case f.highlight == "" && !f.blocks:
		cli.Note(cmd, "warning: "+err.Error())
		err = nil
	}
	if err != nil {
		return err
	}
	kind := cli.Picture
	if f.format == "text" {
		kind = cli.TextPicture
	}
	return cli.Write(cmd.Context(), f.output, kind, func(w io.Writer) error { return render(w, file.Grid, f.Options) })
}

func (f *drawFlags) renderer() (func(io.Writer, *torus.Grid, draw.Options) error, error) {
	format := f.format
	if format == "auto" && !cli.IsStdout(f.output) {
		format = cli.Ending(f.output)
	}
	switch format {
	case "svg":
		return draw.SVG, nil
	case "png":
		if cli.IsTerminal(f.output) {
			return nil, refuse.Errorf("a PNG would garble the terminal; add -o FILE.png")
		}
		return draw.PNG, nil
	case "tex":
		return draw.TikZ, nil
	case "auto", "text":
		return func(w io.Writer, g *torus.Grid, o draw.Options) error {
			return draw.Text(w, g, o, cli.Colour(f.output))
		}, nil
	}
	return nil, refuse.Errorf("cannot tell the format of %s; end the name in .svg, .png or .tex, or give --format", f.output)
}

// mark finds the window and the blocks of a verified torus.
func (f *drawFlags) mark(shapes []torus.Shape, file *torus.File) (err error) {
	if f.highlight != "" {
		rows, err := parseRows(f.highlight, file.Alphabet, shapes[0])
		if err != nil {
			return fmt.Errorf("--highlight %.80s: %w", f.highlight, err)
		}
		s, symbols, err := fitWindow(f.highlight, rows, shapes)
		if err == nil {
			f.Highlight = draw.Window{Rows: s.WindowRows, Columns: s.WindowColumns}
			f.Highlight.Position, err = torus.NewIndex(s, file.Grid).Locate(symbols)
		}
		if err != nil {
			return fmt.Errorf("--highlight %.80s: %w", f.highlight, err)
		}
	}
	if f.blocks {
		f.Block, err = tworus.Blocks(shapes[0].Symbols, file.Grid)
		if err != nil {
			return refuse.Errorf("--blocks is for the paper's twori, but %w", err)
		}
	}
	return nil
}
