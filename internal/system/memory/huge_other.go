//go:build !linux

package memory

// PreferHugePages has an effect only on Linux.
func PreferHugePages[T byte | uint32 | uint64]([]T) {}
