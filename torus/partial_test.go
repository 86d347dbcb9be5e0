package torus_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestPartialGridsAreReadInEveryForm(t *testing.T) {
	want := []byte{0, 1, torus.Free, 4, torus.Free, torus.Free, torus.Free, torus.Free}
	for _, text := range []string{
		"01.4\n....", "12.5\r\n....\r\n", "ab.e\n____", "0 1 . 4\n. . . .", "0,1,?,4\n*,*,*,*", "My start\n01.4\n....", "# mine\n0\t1\t.\t4\n.\t.\t.\t.",
		"[[0, 1, null, 4], [None, NaN, NA, null]]", `["01.4", "...."]`, `{"format":1,"torus":["01.4","...."]}`, "\ufeff01.4\n....",
		`\begin{array}{cccc} 0 & 1 & . & 4 \\ . & . & . & . \end{array}`,
	} {
		f, err := torus.ReadPartial(strings.NewReader(text), 5)
		if err != nil || f.Grid.Rows != 2 || !bytes.Equal(f.Grid.Cells, want) {
			t.Errorf("%q: %+v, %v", text, f, err)
		}
	}
}

func TestAPartialGridIsNeverShifted(t *testing.T) {
	for text, want := range map[string]string{"0123\n....": "0123\n????\n", "..\n23": "??\n23\n", "3": "3\n"} {
		f, err := torus.ReadPartial(strings.NewReader(text), 5)
		if err != nil || f.Grid.String() != want {
			t.Errorf("%q: %+v, %v", text, f, err)
		}
	}
	for text, cause := range map[string]string{
		",1\n,2": "line 1: a cell is empty", "0,1\n,\n2,3": "line 2: a cell is empty", "0\t\t1": "a cell is empty", "\t1\t2": "a cell is empty",
		"Infinity,1\n2,3": "is not a symbol", "0,,1": "a cell is empty", "05": "not among 5 symbols", "012\n..": "equally long", "0123\n...\n...": "equally long",
	} {
		_, err := torus.ReadPartial(strings.NewReader(text), 5)
		testkit.WantError(t, err, cause)
	}
}

func FuzzReadPartial(f *testing.F) {
	f.Add([]byte("title\n01.4\n....\n"))
	f.Add([]byte(`{"torus":[[0,null],[1,2]]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := torus.ReadPartial(bytes.NewReader(data), 5)
		if err == nil && len(file.Grid.Cells) != file.Grid.Rows*file.Grid.Columns {
			t.Errorf("%+v", file.Grid)
		}
	})
}
