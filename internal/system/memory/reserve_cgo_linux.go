//go:build cgo

package memory

// reserve is larger where the C library is linked, as it takes 72 MB for each new thread.
const reserve = 320 << 20
