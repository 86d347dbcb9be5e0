package oracle

import "github.com/twori/twori/torus"

// SmallShapes lists every shape of the three families with at most so many cells.
func SmallShapes(cells int) (all []torus.Shape) {
	for _, words := range []bool{false, true} {
		for n := 2; n <= 6; n++ {
			for k := range 25 {
				for rows := 1; rows <= cells; rows++ {
					for columns := 1; rows*columns <= cells; columns++ {
						s := torus.Shape{Symbols: n, Rows: rows, Columns: columns, WindowRows: k/5 + 1, WindowColumns: k%5 + 1, Words: words}
						if s.Validate() == nil {
							all = append(all, s)
						}
					}
				}
			}
		}
	}
	return all
}
