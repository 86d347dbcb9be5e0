// Package torus defines the question and its check. A [Shape] says which
// universal torus is meant, a [Grid] holds a candidate, and [Verify] decides
// whether the candidate shows every window exactly once.
package torus
