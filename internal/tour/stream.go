package tour

// Rows chooses the bytes of each column that are streamed.
type Rows int

// The choices.
const (
	Both Rows = iota
	Top
	Bottom
)

// A Position is a column of the tworus.
type Position struct {
	Block uint32 // also the word that orients it: bit m-1-t turns slot t
	Round Count
	Phase int
}

// A Lookup sets dst[k] to table[places[k]] for all of dst.
type Lookup func(dst, places []byte, table *State)

// A Vector is a [Lookup] that uses one of the processor's vector extensions.
type Vector struct {
	Extension string
	Lookup    Lookup
}

// A Reader streams the tworus for ever.
type Reader struct {
	cycle   *Cycle
	rows    Rows
	symbols string
	lookup  Lookup

	next   Position // where the run after this one starts
	places []byte   // what is left of this run
	table  State
}

// NewReader starts at a position, and writes vertex v as symbols[v].
func (c *Cycle) NewReader(from Position, rows Rows, symbols string, lookup Lookup) *Reader {
	return &Reader{cycle: c, rows: rows, symbols: symbols, lookup: lookup, next: from}
}

// Read fills all of p.
func (r *Reader) Read(p []byte) (int, error) {
	for dst := p; len(dst) > 0; {
		if len(r.places) == 0 {
			r.advance()
		}
		n := min(len(dst), len(r.places))
		r.lookup(dst[:n], r.places[:n], &r.table)
		dst, r.places = dst[n:], r.places[n:]
	}
	return len(p), nil
}

func (r *Reader) advance() {
	c, at, m := r.cycle, &r.next, r.cycle.M
	run := c.descend(&r.table, at.Round, c.leaf())
	for v := range 2*m + 1 {
		r.table[v] = r.symbols[r.table[v]]
	}
	for t := range m - c.leaf() {
		if at.Block>>(m-1-t)&1 == 1 {
			r.table[2*t], r.table[2*t+1] = r.table[2*t+1], r.table[2*t]
		}
	}
	first, end := int(run.from.Low), int(run.from.Low+run.rounds)
	if run.doubled {
		first, end = 2*first, 2*end
	}
	if run.extra {
		first++
	}
	width := 1
	if r.rows == Both {
		width = 2
	}
	r.places = c.pattern(r.rows, at.Block, run.doubled)[(first*m+at.Phase)*width : end*m*width]
	at.Round, at.Phase = at.Round.add(Count{Low: uint64(end - first)}), 0
	if at.Round == c.Rounds() {
		*at = Position{Block: (at.Block + 1) % (1 << (m - 1))}
	}
}

// Scalar is the [Lookup] for any n and any processor.
func Scalar(dst, places []byte, table *State) {
	places = places[:len(dst)]
	for ; len(dst) >= 4 && len(places) >= 4; dst, places = dst[4:], places[4:] {
		dst[0], dst[1], dst[2], dst[3] = table[places[0]&63], table[places[1]&63], table[places[2]&63], table[places[3]&63]
	}
	for k, place := range places {
		dst[k] = table[place&63]
	}
}
