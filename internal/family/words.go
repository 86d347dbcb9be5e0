package family

import "fmt"

// words are all strings of k symbols.
type words struct{ sizes }

func (f words) String() string { return fmt.Sprintf("words of length %d over %d symbols", f.k, f.n) }

func (words) Check() error                 { return nil }
func (words) ByOrder() bool                { return false }
func (words) Shorthand() bool              { return false }
func (f words) Copies(byte) int            { return f.k }
func (f words) Size() (int, bool)          { return product(f.k, func(int) int { return f.n }) }
func (f words) Relabellings() Relabellings { return Relabellings{Symbols: f.n} }

func (f words) Rank(window []byte) (rank int, legal bool) {
	for _, x := range window {
		if int(x) >= f.n {
			return 0, false
		}
		rank = rank*f.n + int(x)
	}
	return rank, true
}
