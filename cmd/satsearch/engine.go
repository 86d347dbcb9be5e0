package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/cli"
	"github.com/twori/twori/internal/report"
	"github.com/twori/twori/solver"
	"github.com/twori/twori/torus"
)

// engineFlags are those that settling one shape and a table have in common.
type engineFlags struct {
	decide.Options
	engine  string
	timeout time.Duration
	json    bool
}

func (f *engineFlags) register(cmd *cobra.Command, timeoutUsage string) {
	cli.Choice(cmd, &f.engine, "engine", "how to settle a shape", "auto", "sat", "backtrack", "construct")
	cli.Timeout(cmd, &f.timeout, timeoutUsage)
	cli.Positive(cmd, &f.Jobs, "jobs", "j", "cores to use (default all)")
	flags := cmd.Flags()
	flags.Uint64Var(&f.Seed, "seed", 0, "seed for the randomised searches")
	flags.BoolVar(&f.Least, "least", false, "find the least torus, in the paper's order")
	flags.BoolVar(&f.Count, "count", false, "count the tori up to translation")
	flags.StringVar(&f.ProofDir, "proof", "", "write a certificate to this `folder`")
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each shape")
}

// prepare turns the flags into options.
func (f *engineFlags) prepare(*cobra.Command) error {
	f.Engine = decide.Engine(f.engine)
	self, err := os.Executable()
	f.Solver = solver.Child(self)
	return err
}

// settle asks one question within the time limit, and shows its progress.
func (f *engineFlags) settle(ctx context.Context, s torus.Shape, options decide.Options) (report.Entry, error) {
	ctx, cancel := cli.WithTimeout(ctx, f.timeout)
	defer cancel()
	label := fmt.Sprintf("%d×%d", s.Rows, s.Columns)
	meter := cli.NewMeter(label)
	defer meter.Close()
	options.Progress = func(p decide.Progress) { meter.Set(label+" "+string(p.Engine), "cubes", p.Done, p.Total) }
	start := time.Now()
	a, err := decide.Settle(ctx, s, options)
	return report.Entry{Answer: a, Took: time.Since(start), Counted: f.Count}, err
}
