package search

import (
	"slices"
	"sync"

	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// The limits admit permutations of 9 symbols, at 40 MB for each core.
const (
	maxCells    = 400_000
	maxPrefixes = 5_000_000
)

// A Space is the tree of partial tori for one shape. Its methods may be called
// from many goroutines.
type Space struct {
	shape    torus.Shape
	order    []int
	steps    []step
	prefixes int
	depth    int     // the most cells in a root
	strips   *strips // nil if the search starts from the first window
	walkers  sync.Pool
}

// A step says what filling one cell must respect. All its numbers are places in
// the order of filling.
type step struct {
	symbols uint64    // the mask of all symbols, or 0 if a window meets the cell twice
	avoid   []int32   // the earlier cells that must differ from it, other than main
	main    []int32   // the rest of the window that ends here, if that is complete
	wrapped [][]int32 // the other windows that it completes, around an edge
	strip   []int32   // the strip that it completes, if that is to be classified
}

// New returns the space of a valid shape, starting from the first window.
func New(s torus.Shape) (*Space, error) {
	prefixes, err := prefixCount(s)
	if err != nil {
		return nil, err
	}
	sp := &Space{shape: s, order: cellorder.Order(s), steps: make([]step, s.Cells()), prefixes: prefixes, depth: s.Cells()}
	for k := range sp.steps {
		sp.steps[k].symbols = 1<<s.Symbols - 1
	}
	places := cellorder.Places(s)
	var cells []int
	for cell := range s.Cells() {
		cells = cellorder.Window(cells, s, cell)
		window := make([]int32, len(cells))
		for k, c := range cells {
			window[k] = int32(places[c])
		}
		sp.addWindow(window)
	}
	for k := range sp.steps {
		st := &sp.steps[k]
		st.avoid = slices.DeleteFunc(st.avoid, func(p int32) bool { return slices.Contains(st.main, p) })
	}
	return sp, nil
}

// prefixCount is the number of ways to fill all of a window but its last cell.
func prefixCount(s torus.Shape) (int, error) {
	count := 1
	for range s.WindowCells() - 1 {
		count = min(count*s.Symbols, maxPrefixes+1)
	}
	if s.Cells() > maxCells || count > maxPrefixes {
		return 0, refuse.Limitf("a %v is past the search's limits of %d cells and n^(r·c-1) = %d; permutations of up to 9 symbols fit",
			s, maxCells, maxPrefixes)
	}
	return count, nil
}

func (sp *Space) addWindow(window []int32) {
	last := slices.Max(window)
	if st := &sp.steps[last]; slices.Index(window, last) == len(window)-1 {
		st.main = window[:len(window)-1]
	} else {
		st.wrapped = append(st.wrapped, window)
	}
	if sp.shape.Words {
		return
	}
	for k, a := range window {
		for _, b := range window[:k] {
			st := &sp.steps[max(a, b)]
			if a == b {
				st.symbols = 0
			} else if !slices.Contains(st.avoid, min(a, b)) {
				st.avoid = append(st.avoid, min(a, b))
			}
		}
	}
}

// Roots lists the cubes that together cover every torus up to symmetry. Without
// strip classes they are parts of the first window's cube, enough to share out.
func (sp *Space) Roots() [][]byte {
	if sp.strips == nil {
		return sp.Split(cellorder.Anchor(sp.shape), 128, sp.depth)
	}
	return sp.strips.classes
}

// ByStrips reports whether the roots are strip classes.
func (sp *Space) ByStrips() bool { return sp.strips != nil }

func (sp *Space) grid(symbols []byte) *torus.Grid {
	g := &torus.Grid{Rows: sp.shape.Rows, Columns: sp.shape.Columns, Cells: make([]byte, len(symbols))}
	for place, cell := range sp.order {
		g.Cells[cell] = symbols[place]
	}
	return g
}
