package group

import "github.com/twori/twori/torus"

// Grid returns the image of a grid of the symmetry's space.
func (g *Symmetry) Grid(grid *torus.Grid) *torus.Grid {
	image := &torus.Grid{Rows: grid.Rows, Columns: grid.Columns, Cells: make([]byte, len(grid.Cells))}
	for i := range grid.Rows {
		for j, x := range grid.Row(i) {
			row, column := g.place(i, j, grid.Rows, grid.Columns)
			image.Row(wrap(row+g.Down, grid.Rows))[wrap(column+g.Right, grid.Columns)] = g.Relabel[x]
		}
	}
	return image
}

// Window writes to image what a window of a grid looks like in the image of that grid. Both
// are listed by rows. A shift moves a window as a whole, and so does not change it.
func (g *Symmetry) Window(image, window []byte, rows, columns int) {
	width := columns
	if g.Transpose {
		width = rows
	}
	for i := range rows {
		for j, x := range window[i*columns:][:columns] {
			row, column := g.place(i, j, rows, columns)
			image[row*width+column] = g.Relabel[x]
		}
	}
}

// place says where a cell of a rectangle goes, before the shift.
func (g *Symmetry) place(i, j, rows, columns int) (row, column int) {
	if g.Transpose {
		i, j, rows, columns = j, i, columns, rows
	}
	return g.Row(i, rows), g.Column(j, columns)
}

// Row says where the flip, if there is one, takes row i of so many.
func (g *Symmetry) Row(i, rows int) int {
	if g.Flip {
		return rows - 1 - i
	}
	return i
}

// Column says where the mirror, if there is one, takes column j of so many.
func (g *Symmetry) Column(j, columns int) int {
	if g.Mirror {
		return columns - 1 - j
	}
	return j
}
