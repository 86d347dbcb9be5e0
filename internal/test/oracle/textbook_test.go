package oracle

import (
	"testing"

	"github.com/twori/twori/cnf"
)

// Shapes small enough to enumerate do not reach a product of products, as 5×24 does.
func TestAtMostOneAllowsEachLiteralAndNoPair(t *testing.T) {
	for _, count := range []int{2, pairwiseLimit + 1, 50} {
		for a := range count {
			for b := range a + 1 {
				var book textbook
				lits := book.fresh(count)
				book.atMostOne(lits)
				for _, l := range []cnf.Lit{lits[a], lits[b]} {
					book.formula.Add(l)
				}
				if got := Satisfiable(&book.formula); got != (a == b) {
					t.Fatalf("literals %d and %d of %d: satisfiable is %t", a, b, count, got)
				}
			}
		}
	}
}
