// Package product holds the tests of the project as a whole: its manual, its imports, and
// its built commands under a cap on memory.
package product
