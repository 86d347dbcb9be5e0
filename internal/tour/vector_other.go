//go:build !amd64 || purego

package tour

// Vector returns nil, as this build has no vector path.
func Vector(int) Lookup { return nil }
