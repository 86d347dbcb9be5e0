// Package cover looks for a torus by cover and join. It is untrusted and incomplete:
// its tori go through torus.Verify, and its failure says nothing.
//
// A piece is an R×c torus, as wide as a window. A cover is a set of pieces that shows
// each window once. Two pieces that share c-1 columns can be cut open there and joined,
// so a cover that is connected in this way is one R×C torus.
//
// Two things make covers easy to find. Rows repeat in a fixed pattern, so that the
// windows of a piece come in sets of r. And the cover is invariant under a group of
// relabellings and mirrors, so that only one piece of each orbit has to be found.
package cover
