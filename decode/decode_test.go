package decode_test

import (
	"fmt"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decode"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestBadModelsGiveNoTorus(t *testing.T) {
	for cause, model := range map[string][]cnf.Lit{
		"too few":                        {1},
		"two symbols at row 0, column 0": {1, 2, 4},
		"no symbol at row 0, column 1":   {1, -3, 9},
		"again at":                       {1, 3},
	} {
		_, err := decode.Torus(testkit.Sides(t, 1, 2), model)
		testkit.WantError(t, err, cause)
	}
}

func Example() {
	s, _ := torus.Shape{Rows: 2, Columns: 3}.Complete()
	g, _ := decode.Torus(s, []cnf.Lit{1, 4, 8, 11, 15, 18})
	fmt.Print(g)
	// Output:
	// 001
	// 122
}
