package torus_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestParseRows(t *testing.T) {
	for want, texts := range map[string][]string{
		"[[0 2] [1 3]]":     {"02/13", "02 13", "0 2; 1 3", "0,2/1,3", "[[0, 2], [1, 3]]", `["02", "13"]`, "02\n13", "0 2\n1 3", "02;13"},
		"[[0 2] [1 3] [4]]": {"02/13/4"},
		"[[0 2 1 3]]":       {"0213", "\t0213 ", "0;2;1;3", "0\t2\t1\t3\t\t", "0,2,1,3,,", "(0, 2, 1, 3,)", "0\n2\n1\n3"},
		"[[10 2] [1 13]]":   {"10 2/1 13"},
		"empty cell":        {"0,,2", ",1,2", "0; ;2", `0,"",2`, "0\t\t2", "\t1\t2", "02//13", "/02", "[,1]", "[[0,2],[],[1,3]]"},
	} {
		for _, text := range texts {
			if got := fmt.Sprint(torus.Alphabet(nil).ParseRows(text)); !strings.Contains(got, want) {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestAHeaderStatesEachFamily(t *testing.T) {
	for _, s := range []torus.Shape{
		{Symbols: 3, Rows: 2, Columns: 3, WindowRows: 2, WindowColumns: 1},
		{Symbols: 6, Rows: 2, Columns: 3, WindowRows: 1, WindowColumns: 1},
		{Symbols: 6, Rows: 2, Columns: 3, WindowRows: 1, WindowColumns: 1, Words: true},
	} {
		for grid, want := range map[string]torus.Shape{"001\n122\n": s, "01\n02\n12\n": {}} {
			f, err := torus.Read(strings.NewReader(fmt.Sprintf("# The %v exists.\n%s", s, grid)))
			testkit.Must(t, err)
			if f.Shape != want {
				t.Errorf("%v above %q: read %v", s, grid, f.Shape)
			}
		}
	}
}

func TestAHeaderSurvivesAnotherCodePage(t *testing.T) {
	f, err := torus.Read(strings.NewReader("# The\u00a02\xd73 torus\u00a0with 2\xa1\xc11 windows for permutations of 3 symbols exists.\n001\n122\n"))
	testkit.Must(t, err)
	if f.Shape != testkit.Sides(t, 2, 3) {
		t.Errorf("read %v", f.Shape)
	}
}
