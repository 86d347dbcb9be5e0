package family

import "slices"

// illegal stands for the number of a window that has none.
const illegal = -1

// A Roller appends a number for each window that starts at a multiple of step in a band and ends
// within it. That is negative if the window is illegal, and else the rank of the window, or of its
// reverse: one roller always takes the same of the two. So it numbers the members one to one.
type Roller func(numbers []int, band []byte, step int) []int

// NewRoller returns one in which each number follows from its neighbour's, where the family allows it.
func NewRoller(f Family) Roller {
	if p, ok := f.(permutations); ok && p.n <= spare && p.k <= lanes {
		return newLaneRoller(p).roll
	}
	if w, ok := f.(words); ok {
		return w.roll
	}
	return func(numbers []int, band []byte, step int) []int {
		for k := f.Cells(); len(band) >= k; band = band[step:] {
			rank, legal := f.Rank(band[:k])
			if !legal {
				rank = illegal
			}
			numbers = append(numbers, rank)
		}
		return numbers
	}
}

// roll gives ranks. A rank fits into an int, so what overflows on the way does no harm.
func (f words) roll(numbers []int, band []byte, step int) []int {
	size, _ := f.Size()
	rank, clean, read := 0, 0, 0 // From clean to read, the symbols are below n.
	for end := f.k; end <= len(band); end += step {
		for ; read < end; read++ {
			rank = rank*f.n + int(band[read])
			if read >= f.k {
				rank -= size * int(band[read-f.k])
			}
			if int(band[read]) >= f.n {
				clean = read + 1
			}
		}
		if clean > end-f.k {
			numbers = append(numbers, illegal)
		} else {
			numbers = append(numbers, rank)
		}
	}
	return numbers
}

// A word holds the latest cells of a band in lanes, the newest lowest. A lane's top bit is spare.
const (
	lanes    = 12
	laneBits = 5
	spare    = 1 << (laneBits - 1)
	laneOnes = (1<<(lanes*laneBits) - 1) / (1<<laneBits - 1)
	pairBits = 2 * laneBits
	pairMask = 1<<pairBits - 1
)

// A laneRoller ranks the reverse of each window. There a cell's digit is its symbol less the number of smaller
// ones after it in the band. So a new cell lowers the digits of the greater symbols, all in one subtraction.
type laneRoller struct {
	k     int
	cells [256]laneCell                // by symbol
	worth [lanes / 2][pairMask + 1]int // of the digits in each pair of lanes
}

type laneCell struct {
	value   uint64 // the symbol, or 0 past n
	lift    uint64 // what carries into the spare bit of each lane that is greater
	foreign uint64 // the spare bit of one lane, past n
	_       uint64
}

func newLaneRoller(f permutations) *laneRoller {
	r := &laneRoller{k: f.k}
	for x := range r.cells {
		r.cells[x] = laneCell{foreign: spare}
		if x < f.n {
			r.cells[x] = laneCell{value: uint64(x), lift: uint64(spare-1-x) * laneOnes}
		}
	}
	for lane, weight := f.k-1, 1; lane >= 0; lane-- {
		for pair := range pairMask + 1 {
			digit := pair >> (lane % 2 * laneBits) & (1<<laneBits - 1)
			r.worth[lane/2][pair] += digit * weight
		}
		weight *= f.n - lane
	}
	return r
}

func (r *laneRoller) roll(numbers []int, band []byte, step int) []int {
	if len(band) < r.k {
		return numbers
	}
	before, count := len(numbers), (len(band)-r.k)/step+1
	numbers = slices.Grow(numbers, count)[:before+count]
	r.listDigits(numbers[before:], band, step)
	w := &r.worth
	for k, digits := range numbers[before:] {
		if digits != illegal {
			numbers[before+k] = w[0][digits&pairMask] + w[1][digits>>pairBits&pairMask] + w[2][digits>>(2*pairBits)&pairMask] +
				w[3][digits>>(3*pairBits)&pairMask] + w[4][digits>>(4*pairBits)&pairMask] + w[5][digits>>(5*pairBits)&pairMask]
		}
	}
	return numbers
}

// listDigits gives those of each window. A cell is spoilt if it is foreign or its symbol comes again.
func (r *laneRoller) listDigits(windows []int, band []byte, step int) {
	var symbols, digits, spoilt uint64
	inWindow, window, wait := uint64(spare*laneOnes)&(1<<(r.k*laneBits)-1), 0, r.k
	for _, x := range band {
		cell := &r.cells[x]
		greater := symbols + cell.lift
		spoilt = (spoilt|(greater+laneOnes)&^greater)<<laneBits | cell.foreign
		digits = (digits-greater/spare&laneOnes)<<laneBits | cell.value
		symbols = symbols<<laneBits | cell.value
		wait--
		if wait == 0 {
			windows[window] = int(digits & (1<<(lanes*laneBits) - 1))
			if spoilt&inWindow != 0 {
				windows[window] = illegal
			}
			window, wait = window+1, step
		}
	}
}
