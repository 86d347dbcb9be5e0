//go:build !linux

package memory

func addressSpace() (bytes int64, capped bool) { return 0, false }
