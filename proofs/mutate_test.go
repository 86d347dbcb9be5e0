package proofs_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
)

func randomClause(rng *rand.Rand, vars, size int) (clause []cnf.Lit) {
	for range size {
		clause = append(clause, cnf.Lit((1+rng.IntN(vars))*(1-2*rng.IntN(2))))
	}
	return clause
}

func formulaOf(clauses [][]cnf.Lit) *cnf.Formula {
	f := new(cnf.Formula)
	for _, clause := range clauses {
		f.Add(clause...)
	}
	return f
}

func line(clause []cnf.Lit) string { return strings.Trim(fmt.Sprint(clause), "[]") + " 0\n" }

// refutation is DRAT for any formula without a model. It defines a new variable by
// RAT to be the negation of variable 1, branches on that and on all the others, and
// deletes each lemma after its use.
func refutation(vars int) string {
	fresh := cnf.Lit(vars + 1)
	proof := line([]cnf.Lit{fresh, 1}) + line([]cnf.Lit{-fresh, -1})
	var branch func(clause []cnf.Lit)
	branch = func(clause []cnf.Lit) {
		deletions := ""
		if v := fresh - cnf.Lit(len(clause)); v > 1 {
			for _, l := range []cnf.Lit{v, -v} {
				longer := append(slices.Clone(clause), l)
				branch(longer)
				deletions += "d " + line(longer)
			}
		}
		if len(clause) < vars {
			proof += line(clause) + deletions
		} else {
			proof += line(clause)
		}
	}
	branch(nil)
	return proof
}

func mutate(rng *rand.Rand, proof string) string {
	lines := strings.Split(proof, "\n")
	for range rng.IntN(3) {
		k := rng.IntN(len(lines))
		words := strings.Split(lines[k], " ")
		switch w := rng.IntN(len(words)); rng.IntN(5) {
		case 0:
			words = nil
		case 1:
			words = slices.Delete(words, w, w+1)
		case 2:
			words[w] = strings.TrimPrefix("-"+words[w], "--")
		case 3:
			words[w] = strconv.Itoa(rng.IntN(40) - 10)
		default:
			words = strings.Split(lines[rng.IntN(len(lines))], " ")
		}
		lines[k] = strings.Join(words, " ")
	}
	return strings.Join(lines, "\n")
}

// The nearest misses are true proofs for a formula one clause away.
func TestNoSatisfiableFormulaIsVerified(t *testing.T) {
	const vars = 5
	rng, drat, tried := rand.New(rand.NewPCG(1, 2)), refutation(vars), 0
	formulas := 100
	if testing.Short() {
		formulas = 5
	}
	for range formulas {
		var clauses [][]cnf.Lit
		for oracle.Satisfiable(formulaOf(clauses)) {
			clauses = append(clauses, randomClause(rng, vars, 3))
		}
		var lrat bytes.Buffer
		testkit.Must(t, proofs.Check(t.Context(), formulaOf(clauses), strings.NewReader(drat), proofs.DRAT))
		testkit.Must(t, proofs.Trim(t.Context(), &lrat, formulaOf(clauses), strings.NewReader(drat), false))
		testkit.Must(t, proofs.Check(t.Context(), formulaOf(clauses), bytes.NewReader(lrat.Bytes()), proofs.LRAT))
		for range 100 {
			near := slices.Clone(clauses)
			near[len(near)-1-rng.IntN(2)*rng.IntN(len(near))] = randomClause(rng, vars, 3)
			if f := formulaOf(near); oracle.Satisfiable(f) {
				for format, proof := range [...]string{proofs.DRAT: drat, proofs.LRAT: lrat.String()} {
					proof = mutate(rng, proof)
					if tried++; proofs.Check(t.Context(), f, strings.NewReader(proof), proofs.Format(format)) == nil {
						t.Fatalf("verified, for the satisfiable %v:\n%s", near, proof)
					}
				}
			}
		}
	}
	if tried < 100*formulas {
		t.Errorf("only %d mutants were tried", tried)
	}
}
