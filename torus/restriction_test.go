package torus_test

import (
	"encoding/json"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

func TestRestrictionsAreValidatedAndChecked(t *testing.T) {
	s, g := testkit.Sides(t, 2, 3), &torus.Grid{Rows: 2, Columns: 3, Cells: []byte{0, 0, 0, 1, 2, 1}}
	partial := func(rows int, cells ...byte) *torus.Grid {
		return &torus.Grid{Rows: rows, Columns: len(cells) / rows, Cells: cells}
	}
	for _, c := range []struct {
		torus.Restriction
		invalid, unmet string
	}{
		{Restriction: torus.Restriction{Repeat: "ab", RepeatColumns: "é1é", Given: partial(2, 0, torus.Free, 0, 1, 2, torus.Free)}},
		{Restriction: torus.Restriction{Repeat: "aa"}, unmet: "rows 0 and 1 differ"},
		{Restriction: torus.Restriction{RepeatColumns: "abb"}, unmet: "columns 1 and 2 differ"},
		{Restriction: torus.Restriction{Given: partial(2, 0, 2)}, unmet: "at row 1, column 0"},
		{Restriction: torus.Restriction{Repeat: "a"}, invalid: "1 letters, but the torus has 2 rows"},
		{Restriction: torus.Restriction{RepeatColumns: "a.b"}, invalid: "takes letters or digits"},
		{Restriction: torus.Restriction{Given: partial(1, 0, 3)}, invalid: "has 3 at row 0, column 1"},
		{Restriction: torus.Restriction{Given: partial(3, 0, 0, 0)}, invalid: "does not fit"},
		{Restriction: torus.Restriction{Given: partial(1, 0, 0, 0, 0)}, invalid: "does not fit"},
		{Restriction: torus.Restriction{Given: &torus.Grid{Rows: 1, Columns: 1}}, invalid: "does not fit"},
	} {
		if c.invalid != "" {
			testkit.WantError(t, c.Validate(s), c.invalid)
			continue
		}
		testkit.Must(t, c.Validate(s))
		if c.unmet != "" {
			testkit.WantError(t, c.Check(g), c.unmet)
		} else {
			testkit.Must(t, c.Check(g))
		}
		var back torus.Restriction
		text, _ := json.Marshal(c.Restriction)
		if err := json.Unmarshal(text, &back); err != nil || !back.Equal(c.Restriction) || back.IsZero() {
			t.Errorf("%s reads back as %+v, %v", text, back, err)
		}
	}
}
