package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/torus"
)

// TableFormats lists the formats of a Table. The first is the default.
var TableFormats = []string{"text", "markdown", "latex", "csv"}

// A Table writes one row for each answer, as the answers come. Its cells hold only
// numbers and fixed words, so no format needs escapes.
type Table struct {
	w              io.Writer
	format         string
	widths         []int
	count, classes bool
	family         string // the last cell of a row in CSV, if it has one
}

// NewTable writes the head of a table for the given shapes.
func NewTable(w io.Writer, format string, shapes []torus.Shape, count, classes bool) (*Table, error) {
	t := &Table{w: w, format: format, count: count, classes: classes}
	head := []string{"shape", "window", "status", "evidence", "engine", "seconds"}
	t.widths = []int{len("shape"), len("window"), len("impossible"), len("exhaustive-search"), len("backtrack"), len("seconds"), len("count"), 0, 0}
	for _, s := range shapes {
		t.widths[0] = max(t.widths[0], utf8.RuneCountInString(t.times(s.Rows, s.Columns)))
	}
	if count {
		head = append(head, "count")
	}
	if classes {
		head = append(head, "classes")
	}
	if format == "csv" && len(shapes) > 0 {
		t.family = familyCell(shapes[0])
	}
	if t.family != "" {
		head = append(head, "family")
	}
	text := t.line(head)
	switch format {
	case "csv":
		text = "symbols,rows,columns,window_rows,window_columns," + t.line(head[2:])
	case "markdown":
		text += strings.Repeat("| --- ", len(head)) + "|\n"
	case "latex":
		text = `\begin{tabular}{` + strings.Repeat("l", len(head)) + "}\n" + text + "\\hline\n"
	}
	_, err := io.WriteString(w, text)
	return t, err
}

// familyCell is empty for permutations and words, whose columns are released.
func familyCell(s torus.Shape) string {
	if s.Content == (torus.Content{}) && !s.OrderIsomorphic {
		return ""
	}
	return `"` + family.Chosen(s).String() + `"`
}

func (t *Table) times(a, b int) string {
	switch t.format {
	case "csv":
		return fmt.Sprintf("%d,%d", a, b)
	case "latex":
		return fmt.Sprintf(`$%d \times %d$`, a, b)
	default:
		return fmt.Sprintf("%d×%d", a, b)
	}
}

func (t *Table) line(cells []string) string {
	switch t.format {
	case "csv":
		return strings.Join(cells, ",") + "\n"
	case "markdown":
		return "| " + strings.Join(cells, " | ") + " |\n"
	case "latex":
		return strings.Join(cells, " & ") + " \\\\\n"
	}
	var b strings.Builder
	for k, cell := range cells {
		fmt.Fprintf(&b, "%-*s  ", t.widths[k], cell)
	}
	return strings.TrimRight(b.String(), " ") + "\n"
}

// Add writes a row.
func (t *Table) Add(e Entry) error {
	s := e.Shape
	cells := []string{
		t.times(s.Rows, s.Columns), t.times(s.WindowRows, s.WindowColumns),
		string(e.Status), string(e.Evidence), string(e.Engine), fmt.Sprintf("%.3f", e.Took.Seconds()),
	}
	if t.format == "csv" {
		cells = append([]string{strconv.Itoa(s.Symbols)}, cells...)
	}
	if e.hasCount() {
		cells = append(cells, e.BigCount.String())
	} else if t.count {
		cells = append(cells, "")
	}
	if e.hasClasses() {
		cells = append(cells, strconv.Itoa(len(e.Classes)))
	} else if t.classes {
		cells = append(cells, "")
	}
	if t.family != "" {
		cells = append(cells, t.family)
	}
	_, err := io.WriteString(t.w, t.line(cells))
	return err
}

// Close ends the table.
func (t *Table) Close() (err error) {
	if t.format == "latex" {
		_, err = io.WriteString(t.w, "\\end{tabular}\n")
	}
	return err
}
