package torus

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/sweep"
	"github.com/twori/twori/internal/system/memory"
)

// Streams are limited by their one bit for each window, to permutations of 13
// symbols, and by the columns that are held at a time.
const (
	maxStreamCells = 6_400_000_000
	maxStreamRows  = 1 << 16
)

// VerifyColumns is [Verify] for a torus too large to hold. It reads R·C bytes,
// column after column, and takes one bit for each window, up to 800 MB.
func VerifyColumns(s Shape, columns io.Reader) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Cells() > maxStreamCells || s.Rows > maxStreamRows {
		return refuse.Limitf("a %v is past the limit of %d windows or %d rows that can be verified; n = 13 fits", s, maxStreamCells, maxStreamRows)
	}
	if room, capped := memory.Room(); capped && int64(s.Cells()/8) > room {
		return refuse.Limitf("the %d MB for verifying a %v are past the limit of %d MB", s.Cells()/8_000_000, s, room/1_000_000)
	}
	if s.Columns < s.WindowColumns {
		return fmt.Errorf("no %v exists, as its windows wrap onto themselves", s)
	}
	first := make([]byte, s.Rows*(s.WindowColumns-1))
	if _, err := io.ReadFull(columns, first); err != nil {
		return err
	}
	// The last windows wrap round to the first columns. If the stream is short, the last batch still is.
	wrapped := io.MultiReader(io.LimitReader(columns, int64(s.Cells()-len(first))), bytes.NewReader(first))
	in := columnReader{Shape: s, from: wrapped, roll: family.NewRoller(family.Of(s)), size: s.Rows * max(1, sweep.BatchSize/s.Rows), tail: first}
	passed := sweep.Passing(s.Cells(), in.next)
	if passed == s.Cells() {
		return nil
	}
	return in.explain(passed)
}

// A columnReader cuts a stream into batches of whole columns, which overlap by c-1.
type columnReader struct {
	Shape
	from io.Reader
	roll family.Roller
	err  error

	size, done int                      // the windows in a batch, and in all so far
	recent     [sweep.MaxPending][]byte // the columns of the latest batches
	tail       []byte                   // those that the next batch starts with
}

func (in *columnReader) columnsAt(window int) *[]byte {
	return &in.recent[window/in.size%len(in.recent)]
}

func (in *columnReader) next() sweep.Batch {
	count := min(in.Cells()-in.done, in.size)
	if count == 0 || in.err != nil {
		return nil
	}
	columns := in.columnsAt(in.done)
	*columns = slices.Grow(append((*columns)[:0], in.tail...), count)[:len(in.tail)+count]
	if _, in.err = io.ReadFull(in.from, (*columns)[len(in.tail):]); in.err != nil {
		return nil
	}
	in.tail, in.done = (*columns)[count:], in.done+count
	return sweep.Columns(in.Shape, in.roll, *columns)
}

// explain says why the sweep stopped after so many windows.
func (in *columnReader) explain(passed int) error {
	if passed == in.done {
		return in.err
	}
	at, window := Position{passed % in.Rows, passed / in.Rows}, make([]byte, in.WindowCells())
	columns := (*in.columnsAt(passed))[passed%in.size-at.Row:]
	for k := range window {
		window[k] = columns[k%in.WindowColumns*in.Rows+(at.Row+k/in.WindowColumns)%in.Rows]
	}
	if _, legal := in.Rank(window); !legal {
		return illegal(in.Shape, window, at)
	}
	return fmt.Errorf("the window at %v repeats an earlier one", at)
}
