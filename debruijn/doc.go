// Package debruijn constructs de Bruijn tori, whose windows show every word exactly once, and finds any
// window or position in them without holding the torus.
//
// Over a prime-power alphabet, a torus with windows of at least 2×2 exists exactly if it has more rows and more
// columns than its window. Tori over coprime alphabets multiply. A sequence is the lexicographically least one.
//
// The torus of a shape is a stable format: a position means the same in every release.
package debruijn
