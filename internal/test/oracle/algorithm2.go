package oracle

// Algorithm2 is the paper's loop over a stored cycle, with no call and no division
// for each column.
type Algorithm2 struct {
	cycle []byte // two bytes an edge, the smaller first
	word  []byte // b, one byte a bit
	at, i int
}

// NewAlgorithm2 starts at the first column, for a cycle of matchings of m edges.
func NewAlgorithm2(m int, cycle []byte) *Algorithm2 {
	return &Algorithm2{cycle: cycle, word: make([]byte, m)}
}

// Fill writes the next len(dst)/2 columns.
func (a *Algorithm2) Fill(dst []byte) {
	cycle, word, at, i := a.cycle, a.word, a.at, a.i
	for k := 0; k+1 < len(dst); k += 2 {
		u, v := cycle[at], cycle[at+1]
		if word[i] == 1 {
			u, v = v, u
		}
		dst[k], dst[k+1] = u, v
		i++
		if i == len(word) {
			i = 0
		}
		at += 2
		if at == len(cycle) {
			at = 0
			increment(word[1:])
		}
	}
	a.at, a.i = at, i
}

func increment(bits []byte) {
	for k := len(bits) - 1; k >= 0; k-- {
		bits[k] ^= 1
		if bits[k] == 1 {
			return
		}
	}
}
