package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/cmd/internal/report"
	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decide"
	"github.com/twori/twori/decode"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/proofs"
)

func decodeCommand() *cobra.Command {
	var output string
	var json bool
	cmd := &cobra.Command{
		Use:   "decode -R ROWS -C COLUMNS FILE",
		Short: "Turn a solver's output into a verified torus",
		Long: `Decode reads a solver's "s" and "v" lines, or minisat's result file, for a
formula from satsearch export. It prints the torus only after verifying it.`,
		Example: `  satsearch decode -R 2 -C 60 solution.txt
  satsearch export -R 2 -C 60 | cadical | satsearch decode -R 2 -C 60 -`,
		Args: cobra.ExactArgs(1),
	}
	shape := shapeFlags(cmd)
	cli.Output(cmd, &output, "the torus")
	cmd.Flags().BoolVar(&json, "json", false, "print a JSON object")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := shape()
		if err != nil {
			return err
		}
		sol, err := cli.Read(cmd.Context(), args[0], cnf.ReadSolution)
		name := cli.Name(args[0])
		switch {
		case err != nil:
			return err
		case sol.Status == cnf.Unsatisfiable:
			// The output does not say which formula it is about, so it is no verdict.
			return fmt.Errorf("%s: the solver says unsatisfiable, so there is no torus to decode; "+
				"to confirm its claim, run satsearch check on the formula and a proof", name)
		case sol.Status == cnf.Unknown:
			return refuse.Errorf(`%s: there is no "s SATISFIABLE" line; the solver did not finish, or this is not its output`, name)
		}
		g, err := decode.Torus(s, sol.Model)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return printAnswer(cmd.Context(), report.Entry{Answer: decide.Answer{
			Shape: s, Status: decide.Exists, Evidence: proofs.VerifiedTorus, Engine: decide.SAT, Torus: g,
			Reason: "It was read from the solver's model, and all its windows were checked.",
		}}, output, json)
	}
	return cmd
}
