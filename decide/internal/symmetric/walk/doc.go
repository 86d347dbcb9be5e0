// Package walk finds a torus as the images of one short walk of strips under a group.
//
// Rows repeat in a pattern, and the different ones are its lines. A group of relabellings that
// moves every window sorts the windows into orbits of equal size. A walk is C/|G| strips, each
// overlapping the next, that show each orbit once. It closes if its last block of c-1 columns
// is an image of its first, up to a move of the lines that keeps the pattern. Then the images of
// its strips form a balanced graph, and if that is connected, an Eulerian circuit joins them.
//
// All of this is untrusted and incomplete: its tori go through torus.Verify, and its failure says nothing.
package walk
