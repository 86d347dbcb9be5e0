package encode

import (
	"iter"
	"maps"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// Version numbers the clauses and their order, on which stored proofs depend.
const Version = 1

// MaxCells is the most cells in a formula, which has about (n+1)·cells²/2
// clauses. It admits permutations of 7 symbols.
const MaxCells = 8192

// Cell returns the variable "cell (i, j) holds the symbol", where cell = i·C + j.
func Cell(s torus.Shape, cell int, symbol byte) cnf.Lit {
	return cnf.Lit(cell*s.Symbols + int(symbol) + 1)
}

// Options choose among the formulas of a shape.
type Options struct {
	// Exact adds that equal cells hold the same symbol. The cells then decide
	// all other variables, so each torus is exactly one model. Solving is slower.
	Exact bool

	// Band, if positive, keeps only that many columns (rows, for a shape whose
	// row strips are smaller) and the windows that lie within them. A torus
	// still gives a model, but a model need not give a torus.
	Band int
}

// A Formula lists the clauses for a shape, with no symmetry broken. It takes
// memory for the cells, not for the clauses.
type Formula struct {
	shape    torus.Shape
	options  Options
	cells    []int           // the cells encoded, in the order in which cubes fill them
	windows  [][]int         // each window within them, as indexes into cells
	apart    map[[2]int]bool // the pairs of indexes that share a window
	overlaps bool            // whether a window of distinct symbols wraps onto itself
}

// New returns the formula for a shape, or an error past [MaxCells].
func New(s torus.Shape, options Options) (*Formula, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	narrow, _ := cellorder.Narrow(s)
	size := s.Cells()
	if options.Band > 0 && options.Band < narrow.Columns {
		size = narrow.Rows * max(options.Band, min(narrow.WindowColumns, narrow.Columns))
	}
	if size > MaxCells || s.Cells() > 128*MaxCells {
		return nil, refuse.Limitf("the formula for a %v is past the limit of %d cells; "+
			"permutations of up to 7 symbols fit, and --engine auto needs no formula", s, MaxCells)
	}
	f := &Formula{shape: s, options: options, cells: cellorder.NarrowOrder(s)[:size]}
	f.windows = windowsWithin(s, f.cells)
	f.overlaps = !s.Words && (s.Rows < s.WindowRows || s.Columns < s.WindowColumns)
	if !s.Words && !f.overlaps {
		f.apart = pairsWithin(f.windows)
	}
	return f, nil
}

// windowsWithin lists the windows that lie within cells, as indexes into cells.
func windowsWithin(s torus.Shape, cells []int) (windows [][]int) {
	index := slices.Repeat([]int{-1}, s.Cells())
	for a, cell := range cells {
		index[cell] = a
	}
	for _, corner := range cells {
		window := cellorder.Window(nil, s, corner)
		for place, cell := range window {
			window[place] = index[cell]
		}
		if !slices.Contains(window, -1) {
			windows = append(windows, window)
		}
	}
	return windows
}

// pairsWithin returns the pairs that stand at two places of some window.
func pairsWithin(windows [][]int) map[[2]int]bool {
	within := map[[2]int]bool{}
	for _, window := range windows {
		for k, a := range window {
			for _, b := range window[:k] {
				within[[2]int{min(a, b), max(a, b)}] = true
			}
		}
	}
	return within
}

func pairs(k int) int { return k * (k - 1) / 2 }

func (f *Formula) holds(a, symbol int) cnf.Lit { return Cell(f.shape, f.cells[a], byte(symbol)) }

// equal is the variable for two different indexes into cells.
func (f *Formula) equal(a, b int) cnf.Lit {
	return cnf.Lit(f.shape.Cells()*f.shape.Symbols + pairs(max(a, b)) + min(a, b) + 1)
}

// Size returns the number of variables and of clauses.
func (f *Formula) Size() (vars, clauses int) {
	n, k := f.shape.Symbols, len(f.cells)
	clauses = k*(1+pairs(n)) + pairs(k)*n + len(f.apart) + pairs(len(f.windows))
	if f.options.Exact {
		clauses += (pairs(k) - len(f.apart)) * n
	}
	if f.overlaps {
		clauses++
	}
	return f.shape.Cells()*n + pairs(k), clauses
}

// Clauses lists the four kinds of clause in the order of the package comment.
func (f *Formula) Clauses() iter.Seq[[]cnf.Lit] {
	return func(yield func([]cnf.Lit) bool) {
		_ = f.oneSymbol(yield) && f.legalWindows(yield) && f.equality(yield) && f.differentWindows(yield)
	}
}

func (f *Formula) oneSymbol(yield func([]cnf.Lit) bool) bool {
	some := make([]cnf.Lit, f.shape.Symbols)
	for a := range f.cells {
		for s := range some {
			some[s] = f.holds(a, s)
		}
		if !yield(some) {
			return false
		}
		for s := range some {
			for t := range s {
				if !yield([]cnf.Lit{-some[t], -some[s]}) {
					return false
				}
			}
		}
	}
	return true
}

func (f *Formula) legalWindows(yield func([]cnf.Lit) bool) bool {
	if f.overlaps {
		return yield(nil) // No cell differs from itself: that is the empty clause.
	}
	for _, pair := range slices.SortedFunc(maps.Keys(f.apart), func(p, q [2]int) int { return slices.Compare(p[:], q[:]) }) {
		a, b := pair[0], pair[1]
		for s := range f.shape.Symbols {
			if !yield([]cnf.Lit{-f.holds(a, s), -f.holds(b, s)}) {
				return false
			}
		}
		if !yield([]cnf.Lit{-f.equal(a, b)}) {
			return false
		}
	}
	return true
}

func (f *Formula) equality(yield func([]cnf.Lit) bool) bool {
	clause := make([]cnf.Lit, 0, 3)
	for b := range f.cells {
		for a := range b {
			if f.apart[[2]int{a, b}] {
				continue
			}
			for s := range f.shape.Symbols {
				x, y, e := f.holds(a, s), f.holds(b, s), f.equal(a, b)
				if !yield(append(clause, -x, -y, e)) || f.options.Exact && !yield(append(clause, -x, y, -e)) {
					return false
				}
			}
		}
	}
	return true
}

func (f *Formula) differentWindows(yield func([]cnf.Lit) bool) bool {
	var clause []cnf.Lit
	for k, v := range f.windows {
		for _, w := range f.windows[:k] {
			clause = clause[:0]
			for place := range v {
				if l := -f.equal(v[place], w[place]); !slices.Contains(clause, l) {
					clause = append(clause, l)
				}
			}
			if !yield(clause) {
				return false
			}
		}
	}
	return true
}
