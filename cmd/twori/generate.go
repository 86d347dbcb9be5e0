package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/cmd/internal/report"
	"github.com/twori/twori/cycles"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
	"github.com/twori/twori/tworus"
)

type generateFlags struct {
	n                     int
	from, count           big.Int
	format, output, cycle string
	euler, verify         bool
}

func generateCommand() *cobra.Command {
	var f generateFlags
	cmd := &cobra.Command{
		Use:   "generate -n SYMBOLS",
		Short: "Print a tworus, or a range of its columns",
		Long: `Generate streams the explicit tworus for an odd n from 3 to 35. Its positions
never change, and at and locate index it. A range may wrap around the end.

With --euler or --cycle it is the paper's Algorithm 2 on a stored cycle, up to n = 11.`,
		Example: `  twori generate -n 5
  twori generate -n 21 --from 25000000000000000000 --count 40
  twori generate -n 9 --format raw --verify -o tworus.bin
  twori generate -n 5 --cycle cycle.txt`,
		Args: cobra.NoArgs,
		RunE: f.run,
	}
	cmd.Flags().SortFlags = false
	cli.Positive(cmd, &f.n, "symbols", "n", "number of symbols")
	cli.Natural(cmd, &f.from, "from", "the first column, counted from 0")
	cli.Natural(cmd, &f.count, "count", "the number of columns (default all from there to the end)")
	cli.Choice(cmd, &f.format, "format", "the output's form", report.ColumnFormats...)
	cli.Output(cmd, &f.output, "the columns")
	cmd.Flags().BoolVar(&f.verify, "verify", false, "first check every window of the whole tworus (n up to 13)")
	cmd.Flags().BoolVar(&f.euler, "euler", false, "use an Eulerian circuit as the block")
	cmd.Flags().StringVar(&f.cycle, "cycle", "", "use the cycle of ordered matchings in this `file` as the block")
	return cmd
}

func (f *generateFlags) run(cmd *cobra.Command, _ []string) error {
	source, err := f.source(cmd)
	if err != nil {
		return err
	}
	width := tworus.Width(source)
	if f.from.Cmp(width) >= 0 || f.count.Cmp(width) > 0 {
		return refuse.Errorf("the tworus for n = %d has %v columns, so --from must be less than that and --count no more", source.N(), width)
	}
	if !cmd.Flags().Changed("count") {
		f.count.Sub(width, &f.from)
	}
	floods := cli.IsTerminal(f.output) && (f.format == "raw" || f.count.Cmp(big.NewInt(cli.Flood/2)) > 0)
	if f.verify {
		if err := cli.Writable(f.output, cli.Grid); err != nil {
			return err
		}
		if err := verifySource(cmd, source); err != nil || floods {
			return err
		}
	}
	if floods {
		return refuse.Errorf("%v columns as %s would flood the terminal; ask for a range as text, such as --from 0 --count 70, or add -o FILE", &f.count, f.format)
	}
	return cli.Write(cmd.Context(), f.output, cli.Grid, func(w io.Writer) error {
		return report.WriteColumns(w, source, f.format, &f.from, &f.count)
	})
}

func (f *generateFlags) source(cmd *cobra.Command) (tworus.Source, error) {
	if f.cycle != "" {
		if f.euler {
			return nil, refuse.Errorf("--euler and --cycle each choose the block; give one of them")
		}
		return readSource(cmd.Context(), f.cycle, f.n)
	}
	if err := cli.Require(cmd, "symbols"); err != nil {
		return nil, err
	}
	if f.euler {
		return tworus.FromCircuit(cmd.Context(), f.n)
	}
	return tworus.New(f.n)
}

// readSource takes n from the cycle's largest vertex, unless it is given.
func readSource(ctx context.Context, path string, n int) (tworus.Source, error) {
	return cli.Read(ctx, path, func(r io.Reader) (tworus.Source, error) {
		cycle, err := cycles.ReadMatchings(r)
		if err != nil {
			return nil, err
		}
		vertices := 0
		for _, e := range cycle {
			vertices = max(vertices, int(e.V)+1)
		}
		return tworus.FromCycle(cmp.Or(n, vertices), cycle)
	})
}

func verifySource(cmd *cobra.Command, source tworus.Source) error {
	s, err := tworus.Shape(source)
	if err != nil {
		return err
	}
	meter := cli.NewMeter("verify")
	columns := meter.Reader(cmd.Context(), source.Reader(tworus.Raw, new(big.Int)), "windows", s.Cells())
	err = torus.VerifyColumns(s, columns)
	meter.Close()
	if err == nil {
		cli.Note(cmd, fmt.Sprintf("verified all %d windows: a valid %v", s.Cells(), s))
	}
	return err
}
