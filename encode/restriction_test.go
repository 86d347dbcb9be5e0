package encode_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestRestrictedModelsAreTheToriThatMeetIt(t *testing.T) {
	given := func(rows int, cells ...byte) torus.Restriction {
		return torus.Restriction{Given: &torus.Grid{Rows: rows, Columns: len(cells) / rows, Cells: cells}}
	}
	sequence := torus.Shape{Symbols: 2, Rows: 1, Columns: 4, WindowRows: 1, WindowColumns: 2, Words: true}
	for s, restrictions := range map[torus.Shape][]torus.Restriction{
		testkit.Sides(t, 2, 3): {given(1, 2, torus.Free), given(2, 1, 0), {Repeat: "aa"}},
		{Symbols: 3, Rows: 1, Columns: 6, WindowRows: 1, WindowColumns: 2}: {{RepeatColumns: "abcbde"}},
		sequence: {{RepeatColumns: "abbc"}, {RepeatColumns: "abac"}},
	} {
		free, err := encode.New(s, encode.Options{Exact: true})
		testkit.Must(t, err)
		for _, r := range restrictions {
			want := slices.DeleteFunc(models(t, s, free), func(text string) bool {
				g := &torus.Grid{Rows: s.Rows, Columns: s.Columns, Cells: []byte(strings.NewReplacer("\n", "", "0", "\x00", "1", "\x01", "2", "\x02").Replace(text))}
				return r.Check(g) != nil
			})
			f, err := encode.New(s, encode.Options{Exact: true, Restriction: r})
			testkit.Must(t, err)
			got := models(t, s, f)
			if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Errorf("%v with %v: the models are %q, want %q", s, r, got, want)
			}
			if oracle.Satisfiable(f.Anchored()) != (len(want) > 0) {
				t.Errorf("%v with %v: anchoring changes the answer", s, r)
			}
		}
	}
}

func TestARestrictionIsCheckedAndStated(t *testing.T) {
	s := testkit.Sides(t, 2, 3)
	_, err := encode.New(s, encode.Options{Restriction: torus.Restriction{Repeat: "abc"}})
	testkit.WantError(t, err, "has 3 letters")
	for r, want := range map[torus.Restriction]string{{}: "broken: translation", {Repeat: "ab"}: "broken: relabelling"} {
		f, err := encode.New(s, encode.Options{Restriction: r})
		testkit.Must(t, err)
		if text := strings.Join(f.Comments(true), "\n"); !strings.Contains(text, want) || strings.Contains(text, "says nothing of other tori") == r.IsZero() {
			t.Errorf("with %+v the comments are\n%s", r, text)
		}
	}
}
