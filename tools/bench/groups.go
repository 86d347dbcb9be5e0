package main

import (
	"fmt"
	"os/exec"
	"time"
)

// slowest runs a search with the seeds from 0.
func (b *bench) slowest(seeds int, line string) (took time.Duration) {
	for seed := range seeds {
		took = max(took, b.run(1, 0, fmt.Sprintf("%s --seed %d", line, seed)).took)
	}
	return took
}

func benchGroups(b *bench) {
	atMost("12×420: seconds with the slowest of ten seeds", b.slowest(10, "satsearch -R 12 -C 420").Seconds(), 20)
	atMost("8×630: seconds with the default seed", b.slowest(1, "satsearch -R 8 -C 630").Seconds(), 10)
	for _, rows := range []int{80, 84, 90, 105, 112, 126, 210} {
		took := b.slowest(1, fmt.Sprintf("satsearch -r 1 -R %d -C %d", rows, 5040/rows))
		atMost(fmt.Sprintf("%d×%d with 1×6 windows: seconds", rows, 5040/rows), took.Seconds(), 5)
	}
	b.run(1, 0, "satsearch -R 420 -C 12 --group 3126450,2104356 --repeat-columns abcabdaefaed --engine sat")
	if _, err := exec.LookPath("cadical"); err != nil {
		fmt.Println("   cadical is not installed, so its walks are left out")
		return
	}
	atMost("6×840 by cadical: seconds", b.slowest(1, "satsearch -R 6 -C 840 --group 4053216,0523146 --repeat abacdc --solver cadical").Seconds(), 30)
	atMost("12×420 by cadical: seconds", b.slowest(1, "satsearch -R 12 -C 420 --group 6203154,6023145 --repeat abacadaeafag --solver cadical").Seconds(), 300)
}

func benchCensus(b *bench) {
	for _, flag := range []string{"--count", "--classes"} {
		atMost("8×15 "+flag+": seconds", b.run(3, 0, "satsearch -R 8 -C 15 "+flag).took.Seconds(), 3)
		atMost("6×20 "+flag+": seconds", b.run(1, 0, "satsearch -R 6 -C 20 "+flag).took.Seconds(), 20)
	}
}
