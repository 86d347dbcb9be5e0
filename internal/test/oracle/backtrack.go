// Package oracle holds the textbook methods. They are the oracles of the tests
// and the baselines of the benchmarks, so they share no code with the fast
// paths, and no command uses them.
package oracle

import (
	"context"
	"iter"
	"slices"

	"github.com/twori/twori/torus"
)

// Tori lists in increasing order the tori whose first window, read by columns,
// is the least. It cuts no other symmetry. It ends early if the context does.
func Tori(ctx context.Context, s torus.Shape) iter.Seq[*torus.Grid] {
	return func(yield func(*torus.Grid) bool) {
		b := newBacktracker(s)
		b.ctx, b.yield = ctx, yield
		b.fill(0)
	}
}

type backtracker struct {
	torus.Shape
	ctx      context.Context
	yield    func(*torus.Grid) bool
	cells    []byte
	order    []int
	differs  [][]int   // by step: the earlier cells that share a window with its cell
	finishes [][][]int // by step: the windows that its cell completes
	used     []bool    // by a window's number in base n
	nodes    int
}

func newBacktracker(s torus.Shape) *backtracker {
	size := 1
	for range s.WindowCells() {
		size *= s.Symbols
	}
	b := &backtracker{
		Shape: s, cells: make([]byte, s.Cells()), used: make([]bool, size),
		differs: make([][]int, s.Cells()), finishes: make([][][]int, s.Cells()),
	}
	step := map[int]int{}
	for _, window := range windows(s) {
		last := 0
		for _, cell := range window {
			if _, ok := step[cell]; !ok {
				step[cell], b.order = len(b.order), append(b.order, cell)
			}
			last = max(last, step[cell])
		}
		b.finishes[last] = append(b.finishes[last], window)
		for k, x := range window {
			for l, y := range window {
				if !s.Words && k != l && step[y] <= step[x] && !slices.Contains(b.differs[step[x]], y) {
					b.differs[step[x]] = append(b.differs[step[x]], y)
				}
			}
		}
	}
	return b
}

// windows lists them as the paper compares them: top to bottom, then left to
// right, each read by columns.
func windows(s torus.Shape) (all [][]int) {
	for j := range s.Columns {
		for i := range s.Rows {
			var window []int
			for k := range s.WindowCells() {
				window = append(window, (i+k%s.WindowRows)%s.Rows*s.Columns+(j+k/s.WindowRows)%s.Columns)
			}
			all = append(all, window)
		}
	}
	return all
}

func (b *backtracker) fill(step int) bool {
	if step == len(b.order) {
		return b.yield(&torus.Grid{Rows: b.Rows, Columns: b.Columns, Cells: slices.Clone(b.cells)})
	}
	if b.nodes++; b.nodes%65536 == 0 && b.ctx.Err() != nil {
		return false
	}
	first, last := 0, b.Symbols-1
	if step < b.WindowCells() {
		if last = step; b.Words {
			last = 0
		}
		first = last
	}
symbols:
	for x := first; x <= last; x++ {
		b.cells[b.order[step]] = byte(x)
		for _, other := range b.differs[step] {
			if b.cells[other] == byte(x) {
				continue symbols
			}
		}
		if !b.use(step, b.finishes[step]) {
			return false
		}
	}
	return true
}

// use marks the windows and goes on to the next step, if all are new.
func (b *backtracker) use(step int, windows [][]int) bool {
	if len(windows) == 0 {
		return b.fill(step + 1)
	}
	number := 0
	for _, cell := range windows[0] {
		number = number*b.Symbols + int(b.cells[cell])
	}
	if b.used[number] {
		return true
	}
	b.used[number] = true
	more := b.use(step, windows[1:])
	b.used[number] = false
	return more
}
