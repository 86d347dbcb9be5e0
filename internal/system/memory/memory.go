// Package memory lowers the limits on size under a cap on the address space, as ulimit -v
// and some clusters set. Go cannot recover when an allocation fails, and its runtime alone
// reserves over a gigabyte, so there the full limits would end in a crash.
package memory

import "sync"

// fullRoom is the address space that the full limits can take. It is more than is ever
// resident, as a slice that grows leaves its old places behind.
const fullRoom = 3 << 30

var room = sync.OnceValues(addressSpace)

// Room returns how many bytes a cap leaves for data, and whether that is few enough to matter.
func Room() (bytes int64, capped bool) {
	bytes, capped = room()
	return bytes, capped && bytes < fullRoom
}

// Limit scales a limit on size to the room that there is.
func Limit(full int) int {
	if bytes, capped := Room(); capped {
		return int(float64(full) * float64(bytes) / fullRoom)
	}
	return full
}
