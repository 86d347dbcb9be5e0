package oracle

import "github.com/twori/twori/torus"

// SmallShapes lists shapes of all five families with at most so many cells.
func SmallShapes(cells int) []torus.Shape {
	return append(ReleasedShapes(cells), sampledShapes(cells)...)
}

// Multiset returns a shape for a content, which must be valid.
func Multiset(rows, columns, r, c int, copies ...int) torus.Shape {
	content, err := torus.NewContent(copies...)
	if err != nil {
		panic(err)
	}
	return torus.Shape{Symbols: len(copies), Rows: rows, Columns: columns, WindowRows: r, WindowColumns: c, Content: content}
}

// Orders returns a shape for the relative orders of r·c out of n symbols.
func Orders(rows, columns, r, c, n int) torus.Shape {
	return torus.Shape{Symbols: n, Rows: rows, Columns: columns, WindowRows: r, WindowColumns: c, OrderIsomorphic: true}
}

// sampledShapes gives all sides to some multisets and relative orders, whose tori are
// few enough to list.
func sampledShapes(cells int) (all []torus.Shape) {
	for _, s := range []torus.Shape{
		Multiset(1, 3, 1, 2, 1, 2),
		Multiset(1, 6, 2, 1, 1, 1, 1),
		Multiset(1, 6, 3, 1, 2, 2),
		Multiset(1, 12, 1, 3, 1, 2, 1),
		Multiset(1, 12, 3, 1, 2, 1, 1),
		Multiset(1, 5, 2, 2, 4, 1),
		Multiset(1, 10, 2, 2, 2, 3),
		Multiset(1, 20, 2, 2, 1, 3, 1),
		Multiset(1, 21, 2, 3, 5, 2),
		Multiset(1, 30, 2, 2, 2, 1, 2),
		Orders(1, 1, 1, 1, 2),
		Orders(1, 2, 1, 2, 2),
		Orders(1, 2, 2, 1, 4),
		Orders(1, 6, 1, 3, 3),
		Orders(1, 6, 3, 1, 4),
		Orders(1, 6, 1, 3, 5),
		Orders(1, 24, 2, 2, 4),
	} {
		size := s.Cells()
		for rows := 1; rows <= size && size <= cells; rows++ {
			if size%rows == 0 {
				s.Rows, s.Columns = rows, size/rows
				all = append(all, s)
			}
		}
	}
	return all
}

// ReleasedShapes lists every shape of permutations, k-permutations and words with at most
// so many cells. Checksums of the first release depend on this list.
func ReleasedShapes(cells int) (all []torus.Shape) {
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
