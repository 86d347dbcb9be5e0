package encode_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decode"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

// models decodes all models, each of which must be a torus.
func models(t *testing.T, s torus.Shape, src cnf.Source) (tori []string) {
	for model := range oracle.Models(src) {
		g, err := decode.Torus(s, model)
		testkit.Must(t, err)
		tori = append(tori, g.String())
	}
	return tori
}

// A torus has R·C different translations, so the counts tie all three together.
func TestModelsAreExactlyTheTori(t *testing.T) {
	shapes := append(oracle.SmallShapes(16), testkit.Sides(t, 1, 24), testkit.Sides(t, 2, 12))
	if testing.Short() {
		shapes = oracle.SmallShapes(4)
	}
	textbook := oracle.ReleasedShapes(12)
	for _, s := range shapes {
		want := len(slices.Collect(oracle.Tori(t.Context(), s)))
		if want > 400 {
			continue
		}
		f, err := encode.New(s, encode.Options{Exact: true})
		testkit.Must(t, err)
		all := models(t, s, f)
		slices.Sort(all)
		if count := len(all); count != want*s.Cells() || len(slices.Compact(all)) != count {
			t.Errorf("%v: %d models, want %d different ones", s, count, want*s.Cells())
		}
		if got := len(models(t, s, f.Anchored())); got != want {
			t.Errorf("%v: %d anchored models, want %d", s, got, want)
		}
		if slices.Contains(textbook, s) && len(models(t, s, oracle.Textbook(s))) != want {
			t.Errorf("%v: the textbook encoding disagrees", s)
		}
	}
}

// The solvers get the formula without Exact, whole or in bands. It must only ever
// lose clauses, or a refutation would say nothing about tori.
func TestEveryTorusSatisfiesEveryFormula(t *testing.T) {
	for _, s := range oracle.SmallShapes(24) {
		for g := range oracle.Tori(t.Context(), s) {
			for band := range 6 {
				f, err := encode.New(s, encode.Options{Band: band})
				testkit.Must(t, err)
				var cells []cnf.Lit
				for cell, x := range g.Cells {
					for y := range byte(s.Symbols) {
						l := encode.Cell(s, cell, y)
						if x != y {
							l = -l
						}
						cells = append(cells, l)
					}
				}
				if !oracle.Satisfiable(cnf.Assume(f, cells)) {
					t.Fatalf("%v, band %d: no model extends\n%v", s, band, g)
				}
			}
			break
		}
	}
}

func TestHeaderIsTrueAndClausesAreClean(t *testing.T) {
	for _, s := range oracle.SmallShapes(36) {
		for _, options := range []encode.Options{{}, {Exact: true}, {Band: 1}, {Band: 4}} {
			f, err := encode.New(s, options)
			testkit.Must(t, err)
			vars, clauses := f.Size()
			for clause := range f.Clauses() {
				clauses--
				sorted := slices.Compact(slices.Sorted(slices.Values(clause)))
				if len(sorted) != len(clause) || slices.ContainsFunc(clause, func(l cnf.Lit) bool { return l == 0 || l.Var() > vars }) {
					t.Fatalf("%v: clause %v", s, clause)
				}
			}
			if clauses != 0 {
				t.Fatalf("%v, %+v: the clause count is off by %d", s, options, clauses)
			}
		}
	}
}

func Example() {
	s, _ := torus.Shape{Rows: 5, Columns: 24}.Complete()
	f, _ := encode.New(s, encode.Options{})
	fmt.Println(f.Anchored().Size())
	// Output: 7740 44644
}
