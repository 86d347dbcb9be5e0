package search

import (
	"slices"
	"testing"

	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestStripClassCounts(t *testing.T) {
	for rows, want := range map[int]int{3: 0, 5: 4, 8: 461, 10: 9238} {
		sp, err := New(testkit.Sides(t, rows, 120/rows))
		testkit.Must(t, err)
		testkit.Must(t, sp.UseStrips(t.Context(), Fertile))
		if got := len(sp.Roots()); got != want {
			t.Errorf("%d rows: %d classes, want %d", rows, got, want)
		}
	}
}

// fewTori lists the small shapes whose tori can all be looked at.
func fewTori(t *testing.T) []torus.Shape {
	return slices.DeleteFunc(oracle.SmallShapes(24), func(s torus.Shape) bool {
		count := 0
		for range oracle.Tori(t.Context(), s) {
			if count++; count > 2500 {
				return true
			}
		}
		return false
	})
}

// every explores a branch in steps so small that each torus ends one.
func every(t *testing.T, sp *Space, root int, b Branch, budget int64) (tori []string) {
	out, err := sp.Explore(t.Context(), root, b, budget, true)
	testkit.Must(t, err)
	for range out.Count {
		tori = append(tori, out.Torus.String())
	}
	for _, rest := range out.Rest {
		tori = append(tori, every(t, sp, root, rest, budget)...)
	}
	return tori
}

func TestSplittingLosesAndRepeatsNothing(t *testing.T) {
	for _, s := range fewTori(t) {
		var want []string
		for g := range oracle.Tori(t.Context(), s) {
			want = append(want, g.String())
		}
		sp, err := New(s)
		testkit.Must(t, err)
		if got := every(t, sp, 0, Branch{Cube: cellorder.Anchor(s)}, 1); !slices.Equal(got, want) {
			t.Errorf("%v: the tori differ from the plain ones", s)
		}
		for _, budget := range []int64{2, 7, 100} {
			if got := len(every(t, sp, 0, Branch{Cube: cellorder.Anchor(s)}, budget)); got != len(want) {
				t.Errorf("%v, budget %d: %d tori, want %d", s, budget, got, len(want))
			}
		}
	}
}

// canonical is the least image of a torus under shifts, mirrors and relabelling.
func canonical(s torus.Shape, text string) string {
	var images []string
	for move := range 4 * s.Cells() {
		names, image := map[byte]byte{}, make([]byte, s.Cells())
		for cell := range image {
			i, j := (cell/s.Columns+move/4/s.Columns)%s.Rows, (cell+move/4)%s.Columns
			i, j = i+move&1*(s.Rows-1-2*i), j+move>>1&1*(s.Columns-1-2*j)
			x := text[i*(s.Columns+1)+j]
			if _, ok := names[x]; !ok {
				names[x] = byte(len(names))
			}
			image[cell] = names[x]
		}
		images = append(images, string(image))
	}
	return slices.Min(images)
}

func TestStripCutsKeepEveryTorusUpToSymmetry(t *testing.T) {
	for _, s := range fewTori(t) {
		want := map[string]bool{}
		for g := range oracle.Tori(t.Context(), s) {
			want[canonical(s, g.String())] = true
		}
		for _, ordering := range []Ordering{Lexical, Fertile} {
			sp, err := New(s)
			testkit.Must(t, err)
			testkit.Must(t, sp.UseStrips(t.Context(), ordering))
			got := map[string]bool{}
			for root, cube := range sp.Roots() {
				for _, text := range every(t, sp, root, Branch{Cube: cube}, 1) {
					got[canonical(s, text)] = true
				}
			}
			if len(got) != len(want) {
				t.Errorf("%v: %d tori up to symmetry, want %d", s, len(got), len(want))
			}
		}
	}
}

func TestOnlyShapesWithoutToriAreConfined(t *testing.T) {
	shapes, refuted := oracle.SmallShapes(24), 0
	for _, rows := range []int{2, 4, 5, 6, 8} {
		shapes = append(shapes, testkit.Sides(t, rows, 120/rows))
	}
	for _, s := range shapes {
		sp, err := New(s)
		testkit.Must(t, err)
		testkit.Must(t, sp.UseStrips(t.Context(), Lexical))
		if most, confined := sp.Confined(t.Context()); confined {
			refuted += min(most, 1)
			for g := range oracle.Tori(t.Context(), s) {
				t.Fatalf("%v is called confined, but has\n%v", s, g)
			}
		}
	}
	if refuted == 0 {
		t.Error("no shape with a legal strip is confined")
	}
}
