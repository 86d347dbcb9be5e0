// Package search looks for tori by backtracking. It is untrusted: its tori go
// through torus.Verify, and its refutations are only ever called exhaustive search.
//
// A [Space] fills cells in the order of package cellorder. It starts either from the
// fixed first window or from one strip of each symmetry class.
package search
