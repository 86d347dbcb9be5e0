package report

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/twori/twori/debruijn"
	"github.com/twori/twori/torus"
)

// A Rectangle is part of a torus, and may wrap around.
type Rectangle struct {
	Corner        torus.Position
	Rows, Columns int
}

// pieceCells is what is held at a time: several short rows, or part of a long one.
const pieceCells = 1 << 23

// WriteRectangle streams part of a de Bruijn torus.
func WriteRectangle(w io.Writer, t *debruijn.Torus, spelling Spelling, part Rectangle) error {
	s := t.Shape()
	shape, err := json.Marshal(s)
	if err != nil {
		return err
	}
	fields := fmt.Sprintf(`"shape":%s,"from":%d,"count":%d,"from_row":%d,"row_count":%d`, shape, part.Corner.Column, part.Columns, part.Corner.Row, part.Rows)
	room, piece := make([]byte, min(pieceCells, part.Rows*part.Columns)), new(torus.Grid)
	atOnce := max(pieceCells/max(part.Columns, 1), 1)
	return spelling.writeRows(w, fields, part.Rows, func(i int, w io.Writer) error {
		for done := 0; done < part.Columns; done += piece.Columns {
			if i%atOnce == 0 {
				piece.Rows, piece.Columns = min(atOnce, part.Rows-i), min(pieceCells, part.Columns-done)
				piece.Cells = room[:piece.Rows*piece.Columns]
				corner := torus.Position{Row: after(part.Corner.Row, i, s.Rows), Column: after(part.Corner.Column, done, s.Columns)}
				if err := t.Fill(piece, corner); err != nil {
					return err
				}
				for cell, x := range piece.Cells {
					piece.Cells[cell] = digits[x]
				}
			}
			if _, err := w.Write(piece.Row(i % atOnce)); err != nil {
				return err
			}
		}
		return nil
	})
}

// after is the place so many steps on, on a circle. The sum may pass an int.
func after(place, steps, length int) int { return int((uint(place) + uint(steps)) % uint(length)) }
