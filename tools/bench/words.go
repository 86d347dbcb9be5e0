package main

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/twori/twori/debruijn"
	"github.com/twori/twori/torus"
)

func benchWords(b *bench) {
	atMost("4096×8192: seconds to write", b.run(3, 0, "twori generate --words -R 4096 -C 8192 -r 5 -c 5 -o words.txt").took.Seconds(), 1)
	b.run(1, 0, "twori verify words.txt")
	const huge = " --words -R 262144 -C 262144 -r 6 -c 6 "
	atMost("262144×262144, at: memory in MB", b.run(3, 0, "twori at"+huge+"100000 200000").mb, 50)
	atMost("262144×262144, 2^30 cells streamed: memory in MB", b.run(1, 0, "twori generate"+huge+"--row-count 4096").mb, 50)
	at, locate := timeIndex(torus.Shape{Symbols: 2, Rows: 1 << 18, Columns: 1 << 18, WindowRows: 6, WindowColumns: 6, Words: true})
	atMost("262144×262144, At: µs", at, 10)
	atMost("262144×262144, Locate: µs", locate, 10)
	timeIndex(torus.Shape{Symbols: 26, Rows: 1, Columns: 208827064576, WindowRows: 1, WindowColumns: 8, Words: true})
}

// timeIndex gives the microseconds for a random window.
func timeIndex(s torus.Shape) (at, locate float64) {
	t, err := debruijn.New(s)
	must(err)
	rng := rand.New(rand.NewPCG(1, 1))
	var windows [][]byte
	microseconds := func(query func(k int) error) float64 {
		return float64(testing.Benchmark(func(b *testing.B) {
			for k := 0; b.Loop(); k++ {
				must(query(k))
			}
		}).NsPerOp()) / 1000
	}
	at = microseconds(func(int) error {
		window, err := t.At(torus.Position{Row: rng.IntN(s.Rows), Column: rng.IntN(s.Columns)})
		windows = append(windows, window)
		return err
	})
	locate = microseconds(func(k int) error {
		_, err := t.Locate(windows[k%len(windows)])
		return err
	})
	fmt.Printf("   %-66s At %.1f µs, Locate %.1f µs\n", fmt.Sprintf("%d×%d over %d symbols", s.Rows, s.Columns, s.Symbols), at, locate)
	return at, locate
}
