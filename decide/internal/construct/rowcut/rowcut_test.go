package rowcut

import (
	"testing"

	"github.com/twori/twori/torus"
)

func TestRelativeOrdersAreDeclined(t *testing.T) {
	s := torus.Shape{Symbols: 4, Rows: 2, Columns: 3, WindowRows: 1, WindowColumns: 3, OrderIsomorphic: true}
	if applies(s) {
		t.Errorf("%v is taken", s)
	}
	s.OrderIsomorphic, s.Columns = false, 12
	if !applies(s) {
		t.Errorf("%v is declined", s)
	}
}
