package proofs_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

func TestTheTheoremOnNColumnsAppliesOnlyToThem(t *testing.T) {
	var got []string
	shapes := oracle.SmallShapes(60)
	for _, family := range []torus.Shape{
		{Symbols: 5}, {Symbols: 7}, {Symbols: 7, WindowRows: 3}, {Symbols: 7, WindowRows: 1}, {Symbols: 9}, {Symbols: 10, WindowRows: 3},
		{Symbols: 7, WindowRows: 2, WindowColumns: 2}, {Symbols: 7, WindowRows: 4, WindowColumns: 1}, {Symbols: 5, WindowRows: 2, WindowColumns: 2, Words: true},
		{Symbols: 7, WindowRows: 1, WindowColumns: 3},
	} {
		more, err := torus.Shapes(family)
		testkit.Must(t, err)
		shapes = append(shapes, more...)
	}
	for _, s := range append(shapes, torus.Shape{Symbols: 5, Rows: 3, Columns: 5, WindowRows: 2, WindowColumns: 2}) {
		if _, impossible := proofs.NColumns(s); impossible {
			got = append(got, fmt.Sprint(s.Rows, "×", s.Columns))
		}
	}
	if want := []string{"5×24", "720×7", "7×720", "40320×9"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The heart of the proof: if a row is a permutation, only its two shifts by m can follow it as one.
func TestOnlyTwoPermutationsCanFollowARow(t *testing.T) {
	for _, n := range []int{5, 7} {
		var shifts []int
		for next := range family.Windows(family.Of(torus.Shape{Symbols: n, WindowRows: 1, WindowColumns: n})) {
			fits := true
			for column, x := range next {
				distance := (column - int(x) + n) % n
				fits = fits && min(distance, n-distance) >= n/2
			}
			if fits {
				shifts = append(shifts, int(next[0]))
			}
		}
		if !slices.Equal(shifts, []int{n / 2, n/2 + 1}) {
			t.Errorf("n = %d: the rows that can follow start with %v", n, shifts)
		}
	}
}

func TestGateAppliesTheTheoremAgain(t *testing.T) {
	f := forge(t, "4x1260")
	f.write(certificate.File, bytes.Replace(f.read(certificate.File), []byte(`"torus"`), []byte(`"written-argument"`), 1))
	f.wantRejected("does not rule out")
}
