package torus

import (
	"iter"
	"slices"
	"strings"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/text/gridtext"
)

// choose takes the first reading that is a torus, so that none is called invalid for having been
// misread. If there is none, it takes the one that the file's form suggests.
func choose(readings iter.Seq[gridtext.Reading], stated, given Shape) (usual *File, err error) {
	first, settled := true, false
	for r := range readings {
		files, bad := filesOf(r, stated, given)
		if r.Only && len(files) == 1 {
			return files[0], nil
		}
		for k, f := range files {
			s, defect := Infer(f.Grid, knownShape(f.Shape, given))
			if asItStands := first && k == 0; defect == nil && (asItStands || !family.ByChance(s)) {
				return f, nil
			}
		}
		if first || r.Likely && !settled {
			usual, err, settled = nil, bad, r.Likely
			if bad == nil {
				usual = files[len(files)-1]
			}
		}
		first = false
	}
	return usual, err
}

// knownShape heeds the shape that the file states, unless the caller gave another.
func knownShape(stated, given Shape) Shape {
	if family.Agrees(stated, given) {
		return stated
	}
	return given
}

// filesOf numbers a reading's symbols in each way that may be meant. The last is the usual one.
func filesOf(r gridtext.Reading, stated, given Shape) (files []*File, err error) {
	if r.Err != nil {
		return nil, r.Err
	}
	// A header for other sides was left over from another grid.
	if stated.Rows != r.Rows || stated.Columns != r.Columns {
		stated = Shape{}
	}
	if r.Names != nil {
		files = []*File{named(r.Table)}
	} else {
		files = numberings(r.Table, knownShape(stated, given))
	}
	for _, f := range files {
		f.Shape, f.Title, f.Notes = stated, r.Title, slices.Concat(r.Notes, f.Notes)
	}
	return files, nil
}

func named(t gridtext.Table) *File {
	return &File{Grid: &Grid{t.Rows, t.Columns, t.Cells}, Alphabet: t.Names, Notes: []string{"took " + strings.Join(t.Names, " ") + " as the symbols"}}
}

// numberings counts from 0, 1 or a. Where that leaves gaps, it also takes just the symbols that there are.
func numberings(t gridtext.Table, known Shape) []*File {
	m := newNumbering(t)
	if !m.hasGaps() {
		if f, ok := m.counted(known); ok {
			return []*File{f}
		}
		return []*File{named(m.compacted())}
	}
	compact := named(m.compacted())
	f, ok := m.counted(known)
	switch {
	case !ok:
		return []*File{compact}
	case m.least >= letterA && m.Letters && !known.uneven():
		return []*File{f, compact}
	}
	return []*File{f, compact, f}
}
