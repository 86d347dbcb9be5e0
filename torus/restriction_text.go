package torus

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/twori/twori/internal/refuse"
)

// String says in one line what is asked for.
func (r Restriction) String() string {
	var parts []string
	if g := r.Given; g != nil {
		parts = append(parts, fmt.Sprintf("a given %dx%d partial grid", g.Rows, g.Columns))
	}
	if r.Repeat != "" {
		parts = append(parts, "rows that repeat as "+r.Repeat)
	}
	if r.RepeatColumns != "" {
		parts = append(parts, "columns that repeat as "+r.RepeatColumns)
	}
	return strings.Join(parts, " and ")
}

// GivenRows spells the partial grid, with a dot for each free cell.
func (r Restriction) GivenRows() (rows []string) {
	if r.Given == nil {
		return nil
	}
	for i := range r.Given.Rows {
		var row strings.Builder
		for _, x := range r.Given.Row(i) {
			if x == Free {
				row.WriteByte('.')
			} else {
				row.WriteRune(rune(digit(x)))
			}
		}
		rows = append(rows, row.String())
	}
	return rows
}

// Equal reports whether two restrictions are spelled alike.
func (r Restriction) Equal(other Restriction) bool {
	return r.Repeat == other.Repeat && r.RepeatColumns == other.RepeatColumns && slices.Equal(r.GivenRows(), other.GivenRows())
}

type restrictionJSON struct {
	Given         []string `json:"given,omitempty"`
	Repeat        string   `json:"repeat,omitempty"`
	RepeatColumns string   `json:"repeat_columns,omitempty"`
}

// MarshalJSON writes the partial grid as its [Restriction.GivenRows].
func (r Restriction) MarshalJSON() ([]byte, error) {
	return json.Marshal(restrictionJSON{r.GivenRows(), r.Repeat, r.RepeatColumns})
}

// UnmarshalJSON reads what MarshalJSON writes. The result has yet to be validated.
func (r *Restriction) UnmarshalJSON(data []byte) error {
	var stored restrictionJSON
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	given, err := parseGivenRows(stored.Given)
	*r = Restriction{given, stored.Repeat, stored.RepeatColumns}
	return err
}

func parseGivenRows(rows []string) (g *Grid, err error) {
	if len(rows) == 0 {
		return g, nil
	}
	symbols := map[rune]byte{'.': Free}
	for x := range byte(MaxSymbols) {
		symbols[rune(digit(x))] = x
	}
	g = &Grid{Rows: len(rows), Columns: len(rows[0])}
	for _, row := range rows {
		if len(row) != g.Columns {
			return nil, refuse.Errorf("the rows of the given grid differ in length")
		}
		for _, letter := range row {
			x, known := symbols[letter]
			if !known {
				return nil, refuse.Errorf("the given grid has %q, which is no symbol", letter)
			}
			g.Cells = append(g.Cells, x)
		}
	}
	return g, nil
}
