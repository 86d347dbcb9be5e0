package sweep

import (
	"slices"

	"github.com/twori/twori/internal/family"
)

// A Ranker is one core's scratch space.
type Ranker struct {
	band  []byte
	ranks []int
}

// Rows lists the windows of a grid, which is held row after row, in that order.
func Rows(s family.Shape, cells []byte) Source {
	roll, done := family.NewRoller(family.Of(s)), 0
	return func() Batch {
		from, to := done, min(done+BatchSize, len(cells))
		done = to
		if from == to {
			return nil
		}
		return func(r *Ranker, ranks []int) []int {
			for cell := from; cell < to; {
				count := min(to-cell, s.Columns-cell%s.Columns)
				r.gatherRows(s, cells, cell, count+s.WindowColumns-1)
				ranks = roll(ranks, r.band, s.WindowRows)
				cell += count
			}
			return ranks
		}
	}
}

// gatherRows makes the band of r rows and some columns that starts at a cell. It wraps both ways.
func (r *Ranker) gatherRows(s family.Shape, cells []byte, corner, columns int) {
	height := s.WindowRows
	r.band = slices.Grow(r.band[:0], columns*height)[:columns*height]
	for i := range height {
		row := cells[(corner/s.Columns+i)%s.Rows*s.Columns:][:s.Columns]
		for j, from := 0, corner%s.Columns; j < columns; from = 0 {
			piece := row[from:min(len(row), from+columns-j)]
			spread(r.band[j*height+i:], height, piece)
			j += len(piece)
		}
	}
}

// spread copies to every step-th place.
func spread[T byte | int](dst []T, step int, src []T) {
	for k, x := range src {
		dst[k*step] = x
	}
}

// Columns lists the windows that lie within some whole columns, which are held one after
// another, in that order.
func Columns(s family.Shape, roll family.Roller, columns []byte) Batch {
	return func(r *Ranker, ranks []int) []int {
		width, height := len(columns)/s.Rows, s.WindowRows
		count := (width - s.WindowColumns + 1) * s.Rows
		ranks = slices.Grow(ranks[:0], count)[:count]
		r.band = slices.Grow(r.band[:0], width*height)[:width*height]
		for top := range s.Rows {
			for i := range height {
				band, row := r.band[i:], columns[(top+i)%s.Rows:]
				for j := range width {
					band[j*height] = row[j*s.Rows]
				}
			}
			r.ranks = roll(r.ranks[:0], r.band, height)
			spread(ranks[top:], s.Rows, r.ranks)
		}
		return ranks
	}
}
