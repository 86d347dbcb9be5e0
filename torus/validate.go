package torus

import (
	"fmt"
	"math"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
)

// Validate returns nil if the numbers fit together, so that the question can
// be asked. Otherwise the error gives the cause and the nearest shape that fits.
func (s Shape) Validate() error {
	if err := s.checkSides(); err != nil {
		return err
	}
	size, err := s.checkFamily()
	if err != nil || size == s.Cells() {
		return err
	}
	return refuse.Errorf("a %d×%d torus has %d cells, but %s need %d; try %s",
		s.Rows, s.Columns, s.Cells(), s.Family(), size, s.nearestSides(size))
}

func (s Shape) checkSides() error {
	if s.Rows < 1 || s.Columns < 1 {
		return refuse.Errorf("a torus needs at least one row and one column, not %d×%d; try -R 5 -C 24", s.Rows, s.Columns)
	}
	if s.Rows > math.MaxInt/s.Columns {
		return refuse.Errorf("a %d×%d torus is past the limit of 2^63-1 cells; %s", s.Rows, s.Columns,
			family.Fitting(s, math.MaxInt, "permutations of up to 20 symbols fit"))
	}
	return nil
}

// checkFamily looks at all but R and C, and returns the size of the family.
func (s Shape) checkFamily() (int, error) {
	n, r, c := s.Symbols, s.WindowRows, s.WindowColumns
	if err := s.checkChoice(); err != nil {
		return 0, err
	}
	if n < 2 || n > MaxSymbols {
		return 0, refuse.Errorf("the number of symbols must be from 2 to %d, not %d; try -n %d", MaxSymbols, n, min(max(n, 2), MaxSymbols))
	}
	usual := Shape{Symbols: n, Content: s.Content}.withWindow()
	if r < 1 || c < 1 || r > family.MaxCells || c > family.MaxCells {
		return 0, refuse.Errorf("a window has from 1 to %d rows and columns, not %d×%d; try -r %d -c %d",
			family.MaxCells, r, c, usual.WindowRows, usual.WindowColumns)
	}
	members := family.Of(s)
	if err := members.Check(); err != nil {
		way := fmt.Sprintf("-r %d -c %d", usual.WindowRows, usual.WindowColumns)
		if members.ByOrder() && r*c < MaxSymbols {
			way = fmt.Sprintf("-n %d", r*c+1)
		}
		return 0, refuse.Errorf("a %d×%d window has %d cells, but %w; try %s", r, c, r*c, err, way)
	}
	size, ok := members.Size()
	if !ok {
		return 0, refuse.Errorf("the %s are past the limit of 2^63-1 windows; use %s", s.Family(),
			s.smaller("fewer symbols (permutations of up to 20 fit) or a smaller window"))
	}
	return size, nil
}

// smaller says how to make the family smaller. The usual advice is for those that grow with n.
func (s Shape) smaller(usual string) string {
	switch {
	case s.Words:
		return "fewer symbols or a smaller window; " + family.Fitting(s, math.MaxInt, "")
	case s.OrderIsomorphic:
		return "a smaller window"
	case s.Content != Content{}:
		return "a content with fewer copies"
	}
	return usual
}

// checkChoice refuses fields that choose different families or alphabets.
func (s Shape) checkChoice() error {
	if err := s.checkOneFamily(); err != nil {
		return err
	}
	if symbols := len(s.Content.Copies()); symbols > 0 && s.Symbols != symbols {
		return refuse.Errorf("the content %v has %d different symbols, not %d; leave out -n", s.Content, symbols, s.Symbols)
	}
	return nil
}

func (s Shape) checkOneFamily() error {
	if len(family.Chosen(s).Flags()) > 1 {
		return refuse.Errorf("--words, --content and --order-isomorphic each choose a family; give one of them")
	}
	return nil
}

// nearestSides suggests flags that give the torus size cells.
func (s Shape) nearestSides(size int) string {
	if s.Words {
		return family.NearestWordSides(s)
	}
	if size%s.Rows == 0 {
		return fmt.Sprintf("-C %d", size/s.Rows)
	}
	if size%s.Columns == 0 {
		return fmt.Sprintf("-R %d", size/s.Columns)
	}
	rows := min(s.Rows, size, 1<<16)
	for size%rows != 0 {
		rows--
	}
	return fmt.Sprintf("-R %d -C %d", rows, size/rows)
}
