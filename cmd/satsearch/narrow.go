package main

import (
	"github.com/spf13/cobra"

	"github.com/twori/twori/torus"
)

// narrowFlags ask a narrower question than whether a shape has a torus.
type narrowFlags struct {
	torus.Restriction
	group string
}

func newNarrowFlags(cmd *cobra.Command) *narrowFlags {
	f, flags := new(narrowFlags), cmd.Flags()
	flags.StringVar(&f.Repeat, "repeat", "", "rows with the same letter in this `pattern`, such as abac, are equal")
	flags.StringVar(&f.RepeatColumns, "repeat-columns", "", "columns with the same letter in this `pattern` are equal")
	flags.StringVar(&f.group, "group", "", "search under the group with these `generators`, such as 6203154,6023145")
	return f
}

func (f *narrowFlags) read(_ *cobra.Command, s torus.Shape) (torus.Restriction, string, error) {
	return f.Restriction, f.group, f.Validate(s)
}
