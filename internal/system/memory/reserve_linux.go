//go:build !cgo

package memory

// reserve is for the runtime's own growth.
const reserve = 64 << 20
