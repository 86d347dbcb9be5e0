// Package cnf holds formulas in conjunctive normal form, and reads and writes
// what SAT solvers exchange: DIMACS, iCNF and solutions.
package cnf
