package torus

import (
	"fmt"
	"math"
	"slices"

	"github.com/twori/twori/internal/refuse"
)

const (
	maxWindowCells = 62 // of binary words, the family that grows most slowly
	maxShapes      = 10_000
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
		return refuse.Errorf("a %d×%d torus is past the limit of 2^63-1 cells; permutations of up to 20 symbols fit", s.Rows, s.Columns)
	}
	return nil
}

// checkFamily looks at all but R and C, and returns the size of the family.
func (s Shape) checkFamily() (int, error) {
	n, r, c := s.Symbols, s.WindowRows, s.WindowColumns
	if n < 2 || n > MaxSymbols {
		return 0, refuse.Errorf("the number of symbols must be from 2 to %d, not %d; try -n %d", MaxSymbols, n, min(max(n, 2), MaxSymbols))
	}
	usual := Shape{Symbols: n}.withWindow()
	if r < 1 || c < 1 || r > maxWindowCells || c > maxWindowCells {
		return 0, refuse.Errorf("a window has from 1 to %d rows and columns, not %d×%d; try -r %d -c %d",
			maxWindowCells, r, c, usual.WindowRows, usual.WindowColumns)
	}
	if !s.Words && r*c >= n {
		return 0, refuse.Errorf("a %d×%d window has %d cells, but a shorthand permutation of %d symbols has %d; try -r %d -c %d",
			r, c, r*c, n, n-1, usual.WindowRows, usual.WindowColumns)
	}
	size, ok := s.familySize()
	if !ok {
		return 0, refuse.Errorf("the %s are past the limit of 2^63-1 windows; use fewer symbols (permutations of up to 20 fit) or a smaller window", s.Family())
	}
	return size, nil
}

// nearestSides suggests flags that give the torus size cells.
func (s Shape) nearestSides(size int) string {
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

// withWindow fills in the window's missing sides, for shorthand permutations.
func (s Shape) withWindow() Shape {
	k := max(s.Symbols-1, 1)
	if s.WindowRows == 0 && s.WindowColumns == 0 {
		s.WindowRows = 2 - k%2
	}
	if s.WindowRows == 0 {
		s.WindowRows = max(k/s.WindowColumns, 1)
	}
	if s.WindowColumns == 0 {
		s.WindowColumns = max(k/s.WindowRows, 1)
	}
	return s
}

// Complete fills in the fields left at zero and validates the result. The
// number of symbols follows from R·C. The window is 2×m for n = 2m+1 and
// 1×(n-1) for even n. Words have no default window.
func (s Shape) Complete() (Shape, error) {
	if err := s.checkSides(); err != nil {
		return s, err
	}
	if err := s.checkWordsHaveWindow(); err != nil {
		return s, err
	}
	if s.Symbols == 0 {
		s.Symbols = s.nearestSymbols()
	}
	s = s.withWindow()
	return s, s.Validate()
}

func (s Shape) checkWordsHaveWindow() error {
	if s.Words && (s.WindowRows == 0 || s.WindowColumns == 0) {
		return refuse.Errorf("words have no default window; give its rows and columns, as in -r 2 -c 2")
	}
	return nil
}

// nearestSymbols returns the n whose family is nearest to R·C in size.
func (s Shape) nearestSymbols() int {
	best, least := 2, math.Inf(1)
	for s.Symbols = 2; s.Symbols <= MaxSymbols; s.Symbols++ {
		size, err := s.withWindow().checkFamily()
		if err != nil {
			continue
		}
		if size == s.Cells() {
			return s.Symbols
		}
		if gap := math.Abs(math.Log(float64(size) / float64(s.Cells()))); gap < least {
			best, least = s.Symbols, gap
		}
	}
	// When R·C is a factorial the user meant that n, and the window is at fault.
	for n, f := 2, 2; !s.Words && n <= 20; n, f = n+1, f*(n+1) {
		if f == s.Cells() {
			return n
		}
	}
	return best
}

// Shapes lists every R×C for the symbols and window of s, by increasing R.
// A square window makes R×C and C×R the same question, so then R ≤ C.
// It refuses a list of more than 10,000.
func Shapes(s Shape) ([]Shape, error) {
	if err := s.checkWordsHaveWindow(); err != nil {
		return nil, err
	}
	s = s.withWindow()
	size, err := s.checkFamily()
	if err != nil {
		return nil, err
	}
	var shapes []Shape
	for _, d := range divisors(size) {
		s.Rows, s.Columns = d, size/d
		if s.WindowRows != s.WindowColumns || s.Rows <= s.Columns {
			shapes = append(shapes, s)
		}
	}
	if len(shapes) > maxShapes {
		return nil, refuse.Errorf("the %s have %d shapes, past the limit of %d; use fewer symbols", s.Family(), len(shapes), maxShapes)
	}
	return shapes, nil
}

// divisors lists those of a family's size, whose primes are at most MaxSymbols.
func divisors(size int) []int {
	all := []int{1}
	for p := 2; size > 1; p++ {
		for before := len(all); size%p == 0; size /= p {
			for _, d := range all[len(all)-before:] {
				all = append(all, d*p)
			}
		}
	}
	slices.Sort(all)
	return all
}
