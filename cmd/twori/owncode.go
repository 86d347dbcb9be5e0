package main

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/internal/atmostonce"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// ownCodeFlags ask less of a grid than that it be a universal torus.
type ownCodeFlags struct{ atMostOnce, noWrap bool }

func (f *ownCodeFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.atMostOnce, "at-most-once", false, "take a grid of any size whose windows are all different; it needs -r and -c")
	cmd.Flags().BoolVar(&f.noWrap, "no-wrap", false, "take only the windows that lie within the grid; it needs -r and -c")
}

func (f ownCodeFlags) given() bool { return f.atMostOnce || f.noWrap }

// check returns the code in a file, and its shape.
func (f ownCodeFlags) check(cmd *cobra.Command, path string, file *torus.File, given torus.Shape) (*atmostonce.Code, torus.Shape, error) {
	s, err := ownShape(file, given)
	if err != nil {
		return nil, s, err
	}
	var code *atmostonce.Code
	// Windows that all have different symbols, out of more, are k-permutations.
	if !family.Chosen(given).Made() && s.WindowCells() > 1 {
		code, err = atmostonce.New(cmd.Context(), s, file, !f.noWrap)
	}
	if code == nil {
		s.Words = s.Words || !family.Chosen(given).Made()
		code, err = atmostonce.New(cmd.Context(), s, file, !f.noWrap)
	}
	if err == nil && !f.atMostOnce && code.Members().Cmp(big.NewInt(int64(code.Windows()))) != 0 {
		err = fmt.Errorf("its %d windows are different, but there are %v %s; add --at-most-once if that is meant", code.Windows(), code.Members(), s.Family())
	}
	if err != nil {
		return nil, s, fmt.Errorf("%s: %w", cli.Name(path), err)
	}
	return code, s, nil
}

// ownShape takes the window from the flags or the file, as the grid's size says nothing of it.
func ownShape(file *torus.File, given torus.Shape) (torus.Shape, error) {
	s, g := given, file.Grid
	if flags := family.Chosen(s).Flags(); len(flags) > 1 {
		return s, refuse.Errorf("%s and %s each choose a family; give one of them", flags[0], flags[1])
	}
	s.Rows, s.Columns = g.Rows, g.Columns
	s.WindowRows, s.WindowColumns = cmp.Or(s.WindowRows, file.Shape.WindowRows), cmp.Or(s.WindowColumns, file.Shape.WindowColumns)
	if g.Rows == 1 {
		s.WindowRows = cmp.Or(s.WindowRows, 1)
	}
	if g.Columns == 1 {
		s.WindowColumns = cmp.Or(s.WindowColumns, 1)
	}
	if s.WindowRows == 0 || s.WindowColumns == 0 {
		return s, refuse.Errorf("--at-most-once and --no-wrap need the window's rows and columns, as in -r 3 -c 3")
	}
	s.Symbols = cmp.Or(len(s.Content.Copies()), s.Symbols, file.Shape.Symbols, max(int(slices.Max(g.Cells))+1, 2))
	return s, nil
}

// describe says what share of the family appears.
func (f ownCodeFlags) describe(code *atmostonce.Code, s torus.Shape) string {
	percent, _ := new(big.Float).Quo(big.NewFloat(100*float64(code.Windows())), new(big.Float).SetInt(code.Members())).Float64()
	share := fmt.Sprintf("%.3g%%", percent)
	if share == "100%" && percent < 100 {
		share = "over 99.9%"
	}
	edges := "wrapping around"
	if f.noWrap {
		edges = "without wrapping"
	}
	return fmt.Sprintf("valid: %d×%d grid whose %d×%d windows, %s, show %d of the %v %s (%s)",
		s.Rows, s.Columns, s.WindowRows, s.WindowColumns, edges, code.Windows(), code.Members(), s.Family(), share)
}
