package memory

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// The least room that is reported, so that small jobs are still tried.
const leastRoom = 64 << 20

func addressSpace() (bytes int64, capped bool) {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return 0, false
	}
	var pages int64
	if status, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(status), &pages) // Without it, the limits stay nearer the full ones.
	}
	return max(int64(limit.Cur)-pages*int64(os.Getpagesize())-reserve, leastRoom), true
}
