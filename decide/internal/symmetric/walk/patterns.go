package walk

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/twori/twori/torus"
)

// Patterns lists up to so many patterns for a shape, no two of which have the same windows up to
// the names of their lines. Those with the fewest lines come first.
func Patterns(s torus.Shape, most int) (all []*Pattern) {
	rng := rand.New(rand.NewPCG(0, 0)) // The list need not vary with the seed.
	seen := map[string]bool{}
	for try := range 40 * most {
		// The first pattern hangs all lines from one hub, which is rare at random, and often best.
		rows := randomRows(rng, s, try == 0)
		if form := fingerprint(rows); !seen[form] {
			seen[form] = true
			all = append(all, newPattern(rows, s.WindowRows))
		}
		if len(all) == 2*most {
			break
		}
	}
	slices.SortStableFunc(all, func(p, q *Pattern) int { return p.lines - q.lines })
	return all[:min(len(all), most)]
}

// randomRows starts from a short cycle of lines, and then turns r-1 neighbouring rows u into
// u x u for a new line x. The r new windows are the vertical rotations of u x.
func randomRows(rng *rand.Rand, s torus.Shape, oneHub bool) []rune {
	r := s.WindowRows
	lines := r + s.Rows%r
	// The counting bound holds for the short cycle too.
	tooShort := func() bool { return s.Symbols*(lines/r) < lines*s.WindowColumns }
	for lines < s.Rows && (tooShort() || !oneHub && rng.IntN(16) == 0) {
		lines += r
	}
	rows := sequence(min(lines, s.Rows))
	for ; len(rows) < s.Rows; lines++ {
		if at := rng.IntN(len(rows)); !oneHub {
			rows = slices.Concat(rows[at:], rows[:at])
		}
		rows = slices.Concat(rows[:r-1], []rune{rune(lines)}, rows)
	}
	return rows
}

// fingerprint is the same for two patterns that differ only in their names or in the order of
// their windows. It colours each line by the colours of those that follow it, again and again.
func fingerprint(rows []rune) string {
	colours := make([]uint64, slices.Max(rows)+1)
	for range colours {
		next := make([]uint64, len(colours))
		for i, line := range rows {
			mixed := colours[rows[(i+1)%len(rows)]]*31 + colours[line]
			next[line] += rand.NewPCG(mixed, 1).Uint64()
		}
		colours = next
	}
	slices.Sort(colours)
	return fmt.Sprint(colours)
}
