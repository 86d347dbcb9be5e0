package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// punctuation parts the cells of a query, a CSV file or a JSON string.
const punctuation = `,;/\"'[]{}()`

// alphabetFlag is nil unless --alphabet is given.
type alphabetFlag torus.Alphabet

func (a *alphabetFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(a, "alphabet", "one character for each symbol, as in ACGT or 12345")
}

func (a *alphabetFlag) String() string { return strings.Join(*a, "") }
func (*alphabetFlag) Type() string     { return "characters" }

func (a *alphabetFlag) Set(text string) error {
	*a = nil
	if count := utf8.RuneCountInString(text); count < 2 || count > torus.MaxSymbols {
		return fmt.Errorf("it must have from 2 to %d characters", torus.MaxSymbols)
	}
	for _, r := range text {
		switch {
		case r == utf8.RuneError:
			return errors.New("it is not UTF-8")
		case unicode.IsSpace(r) || !unicode.IsGraphic(r) || unicode.IsMark(r) || strings.ContainsRune(punctuation, r):
			return fmt.Errorf("%q cannot be a symbol; write the characters with nothing between them, and none of %s", r, punctuation)
		case slices.Contains(*a, string(r)):
			return fmt.Errorf("it has %q twice", r)
		}
		*a = append(*a, string(r))
	}
	return nil
}

// symbols returns n, which is given or else the alphabet's size. The two must agree.
func (a *alphabetFlag) symbols(given int) (int, error) {
	switch {
	case *a == nil:
		return given, nil
	case given != 0 && given != len(*a):
		return 0, refuse.Errorf("--alphabet has %d characters, but there are %d symbols", len(*a), given)
	}
	return len(*a), nil
}

// over renames a file's symbols in their order, unless they are these already.
func (a *alphabetFlag) over(own torus.Alphabet) torus.Alphabet {
	if *a == nil || slices.Equal(slices.Sorted(slices.Values(*a)), slices.Sorted(slices.Values(own))) {
		return own
	}
	return torus.Alphabet(*a)
}
