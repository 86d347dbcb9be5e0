// Package backtrack looks for tori by exhaustive search. It is untrusted: its tori go
// through torus.Verify, and its refutations are only ever called exhaustive search.
//
// A [Space] fills cells in the order of package cellorder. It starts either from the
// first window or from one strip of each symmetry class.
package backtrack
