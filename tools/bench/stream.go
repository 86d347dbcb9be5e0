package main

import (
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/twori/twori/generated/tworus13"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/tour"
	"github.com/twori/twori/tworus"
)

const (
	bufferSize = 64 << 10
	columns13  = int(tworus13.Columns)
)

// fillAll gives the best of some passes over as many columns as n = 13 has, through one
// buffer. Each pass starts afresh, so building tables counts.
func fillAll(name string, passes int, start func() func(buf []byte)) time.Duration {
	buf, best := make([]byte, bufferSize), time.Duration(1<<62)
	for range passes {
		began := time.Now()
		fill := start()
		for left := 2 * columns13; left > 0; left -= len(buf) {
			fill(buf[:min(left, len(buf))])
		}
		best = min(best, time.Since(began))
	}
	fmt.Printf("   %-66s %.3f s, %.3f ns a column\n", name, best.Seconds(), float64(best)/float64(columns13))
	return best
}

// viaLookup streams raw columns of the tworus for n, from its start.
func viaLookup(n int, lookup tour.Lookup) func() func([]byte) {
	symbols := make([]byte, n)
	for v := range symbols {
		symbols[v] = byte(v)
	}
	return func() func([]byte) {
		r := tour.New(n/2).NewReader(tour.Position{}, tour.Both, string(symbols), lookup)
		return func(buf []byte) { _, _ = r.Read(buf) }
	}
}

// benchVectors holds each vector path to the targets, as each is the best on some processor.
func benchVectors(copying time.Duration) {
	for k, vector := range tour.Vectors(13) {
		stream := func(n int) time.Duration {
			return fillAll(fmt.Sprintf("%s, n = %d", vector.Extension, n), 5, viaLookup(n, tour.Vectors(n)[k].Lookup))
		}
		base := stream(13)
		atMost(vector.Extension+", n = 13: time relative to copy", ratio(base, copying), 1.5)
		slowest := func(first, last int) (worst time.Duration) {
			for n := first; n <= last; n += 2 {
				worst = max(worst, stream(n))
			}
			return worst
		}
		atMost(vector.Extension+", slowest of n = 17 to 31: time relative to n = 13", ratio(slowest(17, 31), base), 2.5)
		atMost(vector.Extension+", slowest of n = 33 and 35: time relative to n = 13", ratio(slowest(33, 35), base), 3)
	}
}

func benchStream(b *bench) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	t, err := tworus.New(13)
	must(err)
	// The first block is the cycle itself, as its word is all zeros.
	cycle := make([]byte, 2*columns13/32)
	_, err = io.ReadFull(t.Reader(tworus.Raw, new(big.Int)), cycle)
	must(err)
	source := slices.Clone(cycle[:bufferSize])

	copying := fillAll("copy", 5, func() func([]byte) { return func(buf []byte) { copy(buf, source) } })
	algorithm2 := fillAll("plain Algorithm 2 over a stored cycle", 1, func() func([]byte) { return oracle.NewAlgorithm2(6, cycle).Fill })
	general := fillAll("general pure Go", 2, viaLookup(13, tour.Scalar))
	generated := fillAll("generated pure Go", 5, func() func([]byte) {
		var column uint64
		return func(buf []byte) { column = tworus13.Fill(buf, column) }
	})
	benchVectors(copying)
	atMost("generated: time relative to copy", ratio(generated, copying), 5)
	atLeast("generated: speed-up over general pure Go", ratio(general, generated), 3)
	for _, format := range []string{"text", "raw"} {
		atLeast(format+": speed-up over Algorithm 2", ratio(algorithm2, b.run(3, 0, "twori generate -n 13 --format "+format).took), 5)
	}
	atMost("streaming n = 35: memory in MB", b.run(1, 0, "twori generate -n 35 --from 4000000000000000000000000000000000000000 --count 1000000000").mb, 50)
	benchIndex()
}

// benchIndex asks for random windows of the largest tworus with 64-bit columns.
func benchIndex() {
	t, err := tworus.New(19)
	must(err)
	rng, width := rand.New(rand.NewPCG(1, 1)), tworus.Width(t).Uint64()
	permutations := make([][19]byte, 1<<16)
	at := testing.Benchmark(func(b *testing.B) {
		for k := 0; b.Loop(); k++ {
			_, err := t.At(permutations[k%len(permutations)][:0], k&1, rng.Uint64N(width))
			must(err)
		}
	})
	locate := testing.Benchmark(func(b *testing.B) {
		for k := 0; b.Loop(); k++ {
			_, _, err := t.Locate(permutations[k%len(permutations)][:])
			must(err)
		}
	})
	atMost("At for n = 19: ns", float64(at.NsPerOp()), 1000)
	atMost("Locate for n = 19: ns", float64(locate.NsPerOp()), 1000)
	atMost("At and Locate: allocations", float64(at.AllocsPerOp()+locate.AllocsPerOp()), 0)
}
