package main

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/twori/twori/internal/certificate"
)

func benchConstruct(b *bench) {
	circuit := b.run(3, 0, "twori cycle matchings -n 11 -k 5")
	atMost("circuit of 1,247,400 arcs: seconds (about 1)", circuit.took.Seconds(), 1.5)
	atMost("circuit: memory in MB", circuit.mb, 200)
	atMost("2×181440: seconds", b.run(3, 0, "satsearch -R 2 -C 181440").took.Seconds(), 1)
	atMost("1680×3: seconds", b.run(3, 0, "satsearch -R 1680 -C 3").took.Seconds(), 1)

	for _, sides := range []string{"-R 4 -C 1260", "-R 840 -C 6", "-R 4 -C 90720", "-R 8 -C 45360", "-R 45360 -C 8"} {
		atMost("doubling "+sides+": seconds", b.run(3, 0, "satsearch --engine construct "+sides).took.Seconds(), 1)
	}
	for _, sides := range []string{"-R 6 -C 604800 -r 3", "-R 4 -C 9979200", "-R 8 -C 4989600", "-R 3991680 -C 10"} {
		large := b.run(1, 0, "satsearch --engine construct "+sides)
		atMost("doubling "+sides+": seconds", large.took.Seconds(), 20)
		atMost("doubling "+sides+": memory in MB", large.mb, 1500)
	}

	b.run(1, 0, "twori generate -n 11 --euler -o 11.txt")
	verify := b.run(3, 0, "twori verify 11.txt")
	f, err := os.Open(filepath.Join(b.dir, "11.txt"))
	must(err)
	defer f.Close()
	start := time.Now()
	_, err = certificate.Sum(f)
	must(err)
	fmt.Printf("   verifying takes %.0f times as long as the file's SHA-256\n", ratio(verify.took, time.Since(start)))
	atMost("verify 40 million windows: seconds", verify.took.Seconds(), 2)
	atMost("verify: memory in MB", verify.mb, 200)
}
