package main

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/gridtext"
	"github.com/twori/twori/torus"
	"github.com/twori/twori/tworus"
)

// An index is the explicit tworus or a torus from a file.
type index struct {
	alphabet torus.Alphabet
	shapes   []torus.Shape // one for each window that the torus may be meant to have
	at       func(s torus.Shape, row int, column *big.Int) ([]byte, error)
	locate   func(s torus.Shape, symbols []byte) (int, *big.Int, error)
}

func atCommand() *cobra.Command {
	return indexCommand(index.answerAt, &cobra.Command{
		Use:   "at -n SYMBOLS [ROW COLUMN]",
		Short: "Print the permutation whose window starts at a position",
		Example: `  twori at -n 21 0 25000000000000000000
  twori at --file torus.txt 1 17`,
	})
}

func locateCommand() *cobra.Command {
	return indexCommand(index.answerLocate, &cobra.Command{
		Use:   "locate -n SYMBOLS [PERMUTATION]",
		Short: "Print the row and column at which a permutation's window starts",
		Example: `  twori locate -n 21 kjihgfedcba9876543210
  twori locate -n 11 10,9,8,7,6,5,4,3,2,1
  twori locate --file torus.txt 0213`,
	})
}

func indexCommand(answer func(index, string) (string, error), cmd *cobra.Command) *cobra.Command {
	var given torus.Shape
	var file string
	cmd.Long = cmd.Short + `.

Positions count from 0. A permutation is the window read by rows, and then the symbol
left out, which a query may omit. The torus is the explicit tworus, or with --file any
torus, in its own symbols. Without a query, each line of standard input is one.
In an order-isomorphic torus, a query matches the window with its relative order.

Write a window's rows as in 02/13. If a file is a torus for several windows, those
rows, its header, or -r and -c must say which is meant.`
	cli.Family(cmd, &given)
	cmd.Flags().StringVar(&file, "file", "", "use the torus in this `file`, after verifying it")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if file == "-" && len(args) == 0 {
			return refuse.Errorf("the torus and the queries cannot both be standard input")
		}
		if slices.ContainsFunc(args, func(arg string) bool { return strings.TrimSpace(arg) == "" }) {
			return refuse.Errorf("the query has an empty cell")
		}
		x, err := openIndex(cmd, file, given)
		if err != nil {
			return err
		}
		if len(args) == 0 {
			_, err := cli.Read(cmd.Context(), "-", func(r io.Reader) (int, error) {
				return serve(r, func(query string) (string, error) { return answer(x, query) })
			})
			return err
		}
		text, err := answer(x, strings.Join(args, " "))
		if err != nil {
			return err
		}
		return cli.Print(text)
	}
	return cmd
}

func openIndex(cmd *cobra.Command, file string, given torus.Shape) (index, error) {
	if file == "" {
		return tworusIndex(cmd, given)
	}
	return fileIndex(cmd, file, given)
}

func tworusIndex(cmd *cobra.Command, given torus.Shape) (index, error) {
	if given != (torus.Shape{Symbols: given.Symbols}) {
		flag := "--words"
		if chosen := family.Chosen(given).Flags(); len(chosen) > 0 {
			flag = chosen[0]
		}
		return index{}, refuse.Errorf("-r, -c and %s describe a --file; the explicit tworus needs only -n", flag)
	}
	if err := cli.Require(cmd, "symbols"); err != nil {
		return index{}, err
	}
	t, err := tworus.New(given.Symbols)
	if err != nil {
		return index{}, err
	}
	return index{
		shapes: []torus.Shape{{WindowRows: 2, WindowColumns: given.Symbols / 2}},
		at:     func(_ torus.Shape, row int, column *big.Int) ([]byte, error) { return t.AtBig(nil, row, column) },
		locate: func(_ torus.Shape, symbols []byte) (int, *big.Int, error) { return t.LocateBig(symbols) },
	}, nil
}

func fileIndex(cmd *cobra.Command, file string, given torus.Shape) (index, error) {
	f, err := readGrid(cmd, file, given)
	if err != nil {
		return index{}, err
	}
	shapes, err := verifyGrid(cmd, file, f, given)
	indexes := map[torus.Shape]*torus.Index{}
	for _, s := range shapes {
		indexes[s] = torus.NewIndex(s, f.Grid)
	}
	at := func(s torus.Shape, row int, column *big.Int) ([]byte, error) {
		if !column.IsInt64() {
			return nil, refuse.Errorf("column %v is outside the torus, which has columns 0 to %d", column, s.Columns-1)
		}
		return indexes[s].At(torus.Position{Row: row, Column: int(column.Int64())})
	}
	return index{f.Alphabet, shapes, at, func(s torus.Shape, symbols []byte) (int, *big.Int, error) {
		p, err := indexes[s].Locate(symbols)
		return p.Row, big.NewInt(int64(p.Column)), err
	}}, err
}

func (x index) answerAt(query string) (string, error) {
	s, err := onlyWindow(x.shapes)
	if err != nil {
		return "", err
	}
	rows, err := gridtext.Query(query)
	if err != nil {
		return "", err
	}
	words := slices.Concat(rows...)
	row, column, ok := parsePosition(words)
	if !ok {
		return "", refuse.Errorf("%.80q is not a row and a column, such as 0 17", query)
	}
	symbols, err := x.at(s, row, column)
	return x.alphabet.Format(symbols), err
}

func parsePosition(words []string) (row int, column *big.Int, ok bool) {
	var numbers [2]big.Int
	if len(words) != len(numbers) {
		return 0, nil, false
	}
	for k, word := range words {
		if err := cli.ParseNatural(&numbers[k], word); err != nil {
			return 0, nil, false
		}
	}
	return int(numbers[0].Int64()), &numbers[1], numbers[0].IsInt64()
}

func (x index) answerLocate(query string) (string, error) {
	s, symbols, err := parseWindow(query, x.alphabet, x.shapes)
	if err != nil {
		return "", err
	}
	row, column, err := x.locate(s, symbols)
	if err != nil {
		return "", fmt.Errorf("%.120s: %w", strings.TrimSpace(query), err)
	}
	return fmt.Sprint(row, " ", column), nil
}
