// Package encode turns a shape into a formula whose models are its tori.
//
// There are two kinds of variable: "cell (i, j) holds s", numbered
// (i·C + j)·n + s + 1, and after those "cells a and b are equal", one for each
// pair of cells. The clauses say that
//
//  1. each cell holds exactly one symbol;
//  2. two cells of one window hold different symbols and are not equal,
//     unless the family is words;
//  3. any other two cells are equal if they hold the same symbol;
//  4. any two windows have a place where their cells are not equal.
//
// There are as many windows as members of the family, so nothing needs to say
// that each member appears. No variable names a permutation, so whatever a
// solver learns about equal cells holds under every relabelling.
package encode
