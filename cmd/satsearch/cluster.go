package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/cmd/internal/slurm"
	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// clusterFlags share one search among processes.
type clusterFlags struct {
	slurm.Array
	slurm bool
	part  string
}

func (f *clusterFlags) register(cmd *cobra.Command) {
	f.Count = 100
	cmd.Flags().StringVar(&f.part, "part", "", "do only share `I/N` of the cubes, and record it in --state")
	cmd.Flags().BoolVar(&f.slurm, "slurm", false, "submit the open cubes as a Slurm job array; options after -- go to sbatch")
	cli.Positive(cmd, &f.Count, "parts", "", "with --slurm: the tasks in the array")
	cli.Positive(cmd, &f.Throttle, "throttle", "", "with --slurm: the most tasks that run at once")
	cmd.Flags().BoolVar(&f.Detach, "detach", false, "with --slurm: do not wait; run the same command later")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if f.Options = args; cmd.ArgsLenAtDash() == 0 {
			return nil
		}
		return cobra.NoArgs(cmd, args)
	}
}

// apply adds the part or the cluster to the engine's options.
func (f *clusterFlags) apply(cmd *cobra.Command, s torus.Shape, e *engineFlags) error {
	if f.part != "" {
		index, count, _ := strings.Cut(f.part, "/")
		e.Part.Index, _ = strconv.Atoi(index)
		if e.Part.Count, _ = strconv.Atoi(count); e.Part == (decide.Part{}) {
			return refuse.Errorf("--part takes a share such as 3/16, not %.40q", f.part)
		}
	}
	if !f.slurm {
		if len(f.Options) > 0 || f.Detach || f.Throttle > 0 || cmd.Flags().Changed("parts") {
			return refuse.Errorf("--detach, --parts, --throttle and options after -- are for --slurm")
		}
		return nil
	}
	self, err := os.Executable()
	dir, badDir := filepath.Abs(e.StateDir)
	f.StateDir, f.Note = dir, func(text string) { cli.Note(cmd, text) }
	f.Command = []string{self, "--state=" + dir}
	f.Command = append(f.Command, strings.Fields(fmt.Sprintf("-n %d -R %d -C %d -r %d -c %d --words=%t --least=%t --count=%t --seed=%d --discard-proofs=%t",
		s.Symbols, s.Rows, s.Columns, s.WindowRows, s.WindowColumns, s.Words, e.Least, e.Count, e.Seed, e.DiscardProofs))...)
	if e.Band > 0 {
		f.Command = append(f.Command, "--band="+strconv.Itoa(e.Band))
	}
	if solver := e.solver; solver != "" {
		// A bare name is looked up on each node, but a path must not depend on the folder.
		if filepath.Base(solver) != solver {
			solver, _ = filepath.Abs(solver)
		}
		f.Command = append(f.Command, "--solver="+solver)
	}
	e.Cluster = &f.Array
	if e.StateDir == "" {
		return refuse.Errorf("--slurm needs a folder that all nodes share; add --state DIR")
	}
	return cmp.Or(err, badDir, f.Ready())
}
