//go:build !amd64 || purego

package tour

// Vectors returns none, as this build has no vector path.
func Vectors(int) []Vector { return nil }
