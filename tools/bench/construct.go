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
