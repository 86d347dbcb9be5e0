package torus

import (
	"fmt"
	"io"
	"slices"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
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
	v := streamVerifier{Shape: s, seen: make([]uint64, s.Cells()/64+1)}
	overlap := s.Rows * (s.WindowColumns - 1)
	buf := make([]byte, overlap, overlap+s.Rows*max(1, 4096/s.Rows))
	if _, err := io.ReadFull(columns, buf); err != nil {
		return err
	}
	first := slices.Clone(buf)
	for left := s.Cells() - overlap; left > 0; {
		size := min(left, cap(buf)-overlap)
		if _, err := io.ReadFull(columns, buf[overlap:overlap+size]); err != nil {
			return err
		}
		if err := v.check(buf[:overlap+size]); err != nil {
			return err
		}
		copy(buf, buf[size:size+overlap])
		left -= size
	}
	return v.check(append(buf, first...))
}

type streamVerifier struct {
	Shape
	seen  []uint64
	done  int // the windows checked
	ranks []int
}

// check takes the windows that lie within some columns. It ranks them all before
// it marks any, so that the marks' cache misses overlap.
func (v *streamVerifier) check(columns []byte) error {
	members, window := family.Of(v.Shape), make([]byte, v.WindowCells())
	at := func(k int) Position { return Position{(v.done + k) % v.Rows, (v.done + k) / v.Rows} }
	v.ranks = v.ranks[:0]
	for ; len(columns) >= v.Rows*v.WindowColumns; columns = columns[v.Rows:] {
		for top := range v.Rows {
			for rest, i := window, top; len(rest) > 0; rest = rest[v.WindowColumns:] {
				for j := range rest[:v.WindowColumns] {
					rest[j] = columns[j*v.Rows+i]
				}
				i++
				if i == v.Rows {
					i = 0
				}
			}
			rank, ok := members.Rank(window)
			if !ok {
				return illegal(v.Shape, window, at(len(v.ranks)))
			}
			v.ranks = append(v.ranks, rank)
		}
	}
	for k, rank := range v.ranks {
		word, bit := &v.seen[rank>>6], uint64(1)<<(rank&63)
		if *word&bit != 0 {
			return fmt.Errorf("the window at %v repeats an earlier one", at(k))
		}
		*word |= bit
	}
	v.done += len(v.ranks)
	return nil
}
