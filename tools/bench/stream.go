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

// fillAll gives the best of some passes over the n = 13 tworus, through one buffer.
// Each pass starts afresh, so building tables counts.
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

func viaLookup(lookup tour.Lookup) func() func([]byte) {
	return func() func([]byte) {
		r := tour.New(6).NewReader(tour.Position{}, tour.Both, "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c", lookup)
		return func(buf []byte) { _, _ = r.Read(buf) }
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
	general := fillAll("general pure Go", 2, viaLookup(tour.Scalar))
	generated := fillAll("generated pure Go", 5, func() func([]byte) {
		var column uint64
		return func(buf []byte) { column = tworus13.Fill(buf, column) }
	})
	if vector := tour.Vector(13); vector != nil {
		atMost("vector: time relative to copy", ratio(fillAll("vector", 5, viaLookup(vector)), copying), 2.5)
	}
	atMost("generated: time relative to copy", ratio(generated, copying), 8)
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
