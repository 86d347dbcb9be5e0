package draw

import (
	"github.com/twori/twori/internal/refuse"
)

// A Size is a cell's side, in pixels or in millimetres. The zero value leaves it to the format.
// On paper a pixel is 1/96 inch.
type Size struct {
	Pixels      int
	Millimetres float64
}

const (
	maxSide           = 1000
	leastMillimetres  = 0.01
	inch              = 25.4
	millimetresAPixel = inch / 96
)

func (s Size) check() error {
	inRange := s.Pixels >= 0 && s.Pixels <= maxSide && (s.Millimetres == 0 || s.Millimetres >= leastMillimetres && s.Millimetres <= maxSide)
	if !inRange || s.Pixels > 0 && s.Millimetres > 0 {
		return refuse.Errorf("a cell has either 1 to %d pixels, or %g to %[1]d millimetres", maxSide, leastMillimetres)
	}
	return nil
}

// millimetres is 0 for the zero size.
func (s Size) millimetres() float64 { return s.Millimetres + float64(s.Pixels)*millimetresAPixel }
