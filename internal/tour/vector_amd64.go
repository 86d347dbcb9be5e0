//go:build !purego

package tour

import "golang.org/x/sys/cpu"

// Vector returns the [Lookup] that uses byte shuffles, or nil if the processor has
// no AVX2 or the vertices do not fit a shuffle's table of 16.
func Vector(n int) Lookup {
	if n > 16 || !cpu.X86.HasAVX2 {
		return nil
	}
	return func(dst, places []byte, table *State) {
		if len(dst) < 32 {
			Scalar(dst, places, table)
		} else {
			shuffle(&dst[0], &places[:len(dst)][0], len(dst), table)
		}
	}
}

// shuffle looks up n ≥ 32 bytes.
//
//go:noescape
func shuffle(dst, places *byte, n int, table *State)
