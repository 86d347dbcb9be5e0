package torus

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twori/twori/internal/family"
)

// Infer finds the shape of which g is a torus, keeping the symbols, window and
// family that are set in given. It returns the shape and the result of [Verify].
// A grid can be a torus for several windows. Infer then returns the usual one, or else
// that with the fewest rows, so give the window wherever positions matter.
//
// If g is no torus of any shape, the shape is the one that it comes nearest to, and
// the error is a [*Defect]. If no shape even has the right size, the shape is zero.
func Infer(g *Grid, given Shape) (Shape, error) {
	given.Rows, given.Columns = g.Rows, g.Columns
	candidates := fitting(given)
	if len(candidates) == 0 {
		return Shape{}, misfit(given)
	}
	symbols := int(slices.Max(g.Cells)) + 1
	faults := map[Shape]int{}
	for _, s := range candidates {
		// A grid with faults is judged by an unusual shape only if that fits far better.
		if faults[s] = sampleFaults(s, g); faults[s] > 0 && !s.usual() {
			faults[s] += min(s.Cells(), sampleSize) / 8
			if s.Symbols != symbols {
				faults[s] *= 2
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b Shape) int { return cmp.Compare(faults[a], faults[b]) })
	nearest := Verify(candidates[0], g)
	for _, s := range candidates[1:] {
		if nearest != nil && faults[s] == 0 && Verify(s, g) == nil {
			return s, nil
		}
	}
	return candidates[0], nearest
}

func (s Shape) usual() bool {
	return s == Shape{Symbols: s.Symbols, Rows: s.Rows, Columns: s.Columns}.withWindow()
}

// fitting lists the valid shapes that agree with given, the usual one first.
func fitting(given Shape) (all []Shape) {
	agrees := func(set, value int) bool { return set == 0 || set == value }
	for _, words := range slices.Compact([]bool{given.Words, true}) {
		for n := 2; n <= MaxSymbols; n++ {
			for r := 1; r <= family.MaxCells; r++ {
				for c := 1; r*c <= family.MaxCells && (words || r*c < n); c++ {
					s := Shape{Symbols: n, Rows: given.Rows, Columns: given.Columns, WindowRows: r, WindowColumns: c, Words: words}
					if size, _ := family.Of(s).Size(); size != s.Cells() || !agrees(given.Symbols, n) || !agrees(given.WindowRows, r) || !agrees(given.WindowColumns, c) {
						continue
					}
					if s.usual() {
						all = slices.Insert(all, 0, s)
					} else {
						all = append(all, s)
					}
				}
			}
		}
	}
	return all
}

// misfit explains why no shape agrees with given.
func misfit(given Shape) error {
	if given.Symbols == 0 && given.WindowRows == 0 && given.WindowColumns == 0 {
		return fmt.Errorf("the grid is %d×%d, and no family of windows has %d members; is a row or a column missing?",
			given.Rows, given.Columns, given.Cells())
	}
	s, err := given.Complete()
	size, badFamily := s.checkFamily()
	if badFamily != nil {
		return err
	}
	return fmt.Errorf("the grid is %d×%d with %d cells, but %s need %d", s.Rows, s.Columns, s.Cells(), s.Family(), size)
}

const sampleSize = 4096

// sampleFaults counts the illegal and repeated windows among the first few.
func sampleFaults(s Shape, g *Grid) int {
	seen, window := map[int]bool{}, make([]byte, s.WindowCells())
	size := min(s.Cells(), sampleSize)
	for cell := range size {
		g.Window(window, cell/g.Columns, cell%g.Columns, s.WindowColumns)
		if rank, ok := s.Rank(window); ok {
			seen[rank] = true
		}
	}
	return size - len(seen)
}
