package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twori/twori/decide"
)

// The picture is in pixels.
const (
	boxWidth, boxHeight = 46, 28
	boxesInLine         = 15
)

// Each status has a mark as well as a colour, for those who cannot tell the colours apart.
var looks = map[decide.Status]struct{ fill, ink, mark string }{
	decide.Exists:     {"#1b6ca8", "#fff", `font-weight="bold"`},
	decide.Impossible: {"#f4b183", "#000", `text-decoration="line-through"`},
	decide.Unknown:    {"#eee", "#555", ""},
}

// picture draws a box for each shape, with its number of rows.
func picture(tables []table) string {
	var body strings.Builder
	box := func(x, y, width int, status decide.Status, label string) {
		look := looks[status]
		fmt.Fprintf(&body, `<rect x="%d" y="%d" width="%d" height="%d" rx="3" fill="%s"/>`, x+1, y+1, width-2, boxHeight-2, look.fill)
		fmt.Fprintf(&body, `<text x="%d" y="%d" text-anchor="middle" fill="%s" %s>%s</text>`+"\n", x+width/2, y+boxHeight*2/3, look.ink, look.mark, label)
	}
	y := 0
	for _, t := range tables {
		fmt.Fprintf(&body, `<text x="2" y="%d">R for %d×%d windows</text>`+"\n", y+boxHeight*2/3, t[0].Shape.WindowRows, t[0].Shape.WindowColumns)
		y += boxHeight
		for line := range slices.Chunk(t, boxesInLine) {
			for k, e := range line {
				box(k*boxWidth, y, boxWidth, e.Status, strconv.Itoa(e.Shape.Rows))
			}
			y += boxHeight
		}
	}
	y += boxHeight / 2
	for k, status := range []decide.Status{decide.Exists, decide.Impossible, decide.Unknown} {
		box(2*k*boxWidth, y, 2*boxWidth, status, string(status))
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">`+"\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", boxesInLine*boxWidth, y+boxHeight, &body)
}
