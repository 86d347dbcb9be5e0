// Package graphs has the transition graphs of ordered matchings as gonum graphs,
// and what a universal cycle needs of any directed multigraph: balance,
// connectivity and an Eulerian circuit.
package graphs
