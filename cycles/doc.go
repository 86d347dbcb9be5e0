// Package cycles builds and verifies the paper's one-dimensional objects:
// multiversal cycles, universal cycles of ordered matchings, and shorthand cycles
// with the rings that generalise them.
package cycles
