package walk

import (
	"slices"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/limit"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
	"github.com/twori/twori/torus"
)

// maxTable bounds the table of windows, to 128 MB. It admits permutations of 9 symbols.
var maxTable = memory.Limit(32_000_000)

const illegal = -1

// A Table numbers the rows of a shape's windows, so that a search handles a row as one number.
type Table struct {
	torus.Shape      // turned so that walks go along the rows
	transposed  bool // whether that is the transpose of the shape that was asked for
	members     family.Family

	rows   [][]byte  // each legal row of a window
	masks  []uint64  // by row: its symbols, if a window may hold none of them twice
	next   [][]int32 // by row: those that can follow it, one column on
	ends   []int32   // by row: a number for all its symbols but the first
	ranks  []int32   // by the rows of a window, as digits: its member, or illegal
	sample []byte    // by rank: one window of each member
}

// NewTable prepares walks along the rows of a valid shape, or with transposed along its columns.
func NewTable(s torus.Shape, transposed bool) (*Table, error) {
	t := &Table{Shape: s, transposed: transposed, members: family.Of(s)}
	if transposed {
		t.Shape = s.Transpose()
	}
	tooLarge := refuse.Limitf("a %v is past the limits for walks of %d cells and %d combinations of rows; %s",
		s, limit.SearchCells, maxTable, family.Fitting(s, limit.SearchCells, "permutations of up to 9 symbols fit"))
	if s.Cells() > limit.SearchCells {
		return nil, tooLarge
	}
	ids := map[string]int32{}
	for row := range family.Starts(t.members, t.WindowColumns) {
		if len(t.rows) == limit.SearchCells {
			return nil, tooLarge
		}
		ids[string(row)] = int32(len(t.rows))
		t.rows = append(t.rows, slices.Clone(row))
	}
	size := 1
	for range t.WindowRows {
		size = min(size*len(t.rows), maxTable+1)
	}
	if size > maxTable {
		return nil, tooLarge
	}
	t.linkRows(ids)
	t.rankWindows(ids, size)
	return t, nil
}

func (t *Table) linkRows(ids map[string]int32) {
	t.masks, t.next = make([]uint64, len(t.rows)), make([][]int32, len(t.rows))
	distinct := family.Distinct(t.members)
	ends := map[string]int32{}
	for id, row := range t.rows {
		if _, known := ends[string(row[1:])]; !known {
			ends[string(row[1:])] = int32(id)
		}
		t.ends = append(t.ends, ends[string(row[1:])])
		for x := range byte(t.Symbols) {
			if next, legal := ids[string(row[1:])+string(x)]; legal {
				t.next[id] = append(t.next[id], next)
			}
			if distinct && slices.Contains(row, x) {
				t.masks[id] |= 1 << x
			}
		}
	}
}

func (t *Table) rankWindows(ids map[string]int32, size int) {
	t.ranks, t.sample = slices.Repeat([]int32{illegal}, size), make([]byte, t.Cells()*t.WindowCells())
	for window := range family.Windows(t.members) {
		index := 0
		for row := range slices.Chunk(window, t.WindowColumns) {
			index = index*len(t.rows) + int(ids[string(row)])
		}
		rank, _ := t.members.Rank(window)
		t.ranks[index] = int32(rank)
		copy(t.sample[rank*len(window):], window)
	}
}

// along names what the strips of a walk are made of, in the shape that was asked for.
func (t *Table) along() string {
	if t.transposed {
		return "rows"
	}
	return "columns"
}
