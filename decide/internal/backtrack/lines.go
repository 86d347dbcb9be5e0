package backtrack

import (
	"slices"

	"github.com/twori/twori/decide/internal/engine"
	"github.com/twori/twori/internal/cellorder"
	"github.com/twori/twori/internal/family"
)

// fewLines is the number of columns below which their order is not worth fixing.
const fewLines = 4

// SortedJournal ends the name of the journal of a search with sorted lines.
const SortedJournal = "-sorted"

// MaySortLines reports whether a search gains from [Start.SortLines]. It never does for a folder
// that holds a journal of this name from a search without, as that must go on as it began.
func MaySortLines(q *engine.Question, journal string) bool {
	narrow, _ := cellorder.Narrow(q.Shape)
	if q.Enumerates() || !q.Restriction.IsZero() || !cellorder.HasLooseLines(narrow) || narrow.Columns < fewLines {
		return false
	}
	return q.Crew.State == nil || !q.Crew.State.Has(journal)
}

// sortLines has each column after the first start with the least member that no earlier one shows.
func (sp *Space) sortLines() {
	sp.sorted = true
	var members [][]byte
	for window := range family.Windows(sp.members) {
		members = append(members, slices.Clone(window))
	}
	for top := sp.shape.Rows; top < len(sp.steps); top += sp.shape.Rows {
		for i := range sp.shape.WindowRows {
			sp.steps[top+i].rules = append(sp.steps[top+i].rules, func(w *walker) uint64 {
				return 1 << members[slices.IndexFunc(members, w.isUnused)][i]
			})
		}
	}
}

// SortsLines reports whether the space has its columns in that order.
func (sp *Space) SortsLines() bool { return sp.sorted }

func (w *walker) isUnused(window []byte) bool {
	last, prefix := len(window)-1, 0
	for _, x := range window[:last] {
		prefix = prefix*w.n + int(x)
	}
	return w.used[prefix]>>window[last]&1 == 0
}
