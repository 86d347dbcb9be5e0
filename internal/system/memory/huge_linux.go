package memory

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// PreferHugePages spares a large table most of its page faults and TLB misses, where the system allows it.
func PreferHugePages[T byte | uint32 | uint64](table []T) {
	const hugePage = 2 << 20
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(table))), len(table)*int(unsafe.Sizeof(table[0])))
	if len(bytes) < 2*hugePage {
		return
	}
	toBoundary := -uintptr(unsafe.Pointer(&bytes[0])) % uintptr(os.Getpagesize())
	_ = unix.Madvise(bytes[toBoundary:], unix.MADV_HUGEPAGE) // It is only advice.
}
