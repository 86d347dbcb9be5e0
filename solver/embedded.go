package solver

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	gophersat "github.com/crillab/gophersat/solver"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/limit"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/renumber"
)

// turn is held while gophersat runs. Two of its solvers in one process corrupt
// each other through a package-level buffer.
var turn = make(chan struct{}, 1)

// Embedded returns gophersat inside this process. It writes DRAT, and refuses
// a formula that would need more than about 1 GB.
//
// Only one such solver runs at a time, and it cannot be stopped: when the
// context or the budget ends, Solve returns at once, but the search goes on and
// later calls wait for it. [Child] has neither limit.
func Embedded() Solver { return embedded{} }

type embedded struct{}

func (embedded) Name() string { return "gophersat" }
func (embedded) Proves() bool { return true }
func (embedded) Stops() bool  { return false }
func (embedded) Close()       {}

func (e embedded) Solve(ctx context.Context, job Job) (cnf.Solution, error) {
	return solveToFile(ctx, e, job)
}

func (e embedded) stream(ctx context.Context, job Job, proof io.Writer) (cnf.Solution, error) {
	if _, clauses := job.Formula.Size(); clauses > limit.SolverClauses {
		return cnf.Solution{}, refuse.Errorf("the formula has %d clauses, past the embedded solver's limit of %d; use an external solver", clauses, limit.SolverClauses)
	}
	sol, err := search(ctx, job, proof)
	if err != nil {
		return cnf.Solution{}, err
	}
	return vetted(e.Name(), job.Formula, sol)
}

// A run is gophersat at work in a goroutine of its own.
type run struct {
	vars   renumber.Map
	lemmas chan string // closed when the fields below are set
	sol    cnf.Solution
	err    error
}

func search(ctx context.Context, job Job, proof io.Writer) (cnf.Solution, error) {
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return cnf.Solution{}, ctx.Err()
	}
	r := &run{lemmas: make(chan string, 256)}
	go r.solve(job)
	defer func() { go r.drain() }()

	out := bufio.NewWriterSize(proof, 1<<16)
	for conflicts := 0; job.Conflicts <= 0 || conflicts <= job.Conflicts; conflicts++ {
		select {
		case <-ctx.Done():
			return cnf.Solution{}, ctx.Err()
		case lemma, more := <-r.lemmas:
			if !more {
				if r.sol.Status == cnf.Unsatisfiable {
					_, _ = out.WriteString("0\n") // The error sticks until Flush.
				}
				return r.sol, errors.Join(r.err, out.Flush())
			}
			_, _ = out.Write(r.restore(out.AvailableBuffer(), lemma))
		}
	}
	return cnf.Solution{}, out.Flush()
}

// drain lets an abandoned search finish, so that it gives up its turn.
func (r *run) drain() {
	for range r.lemmas {
		continue
	}
}

func (r *run) solve(job Job) {
	defer func() {
		if cause := recover(); cause != nil {
			r.err = fmt.Errorf("gophersat failed: %v", cause)
		}
		close(r.lemmas)
		<-turn
	}()
	clauses := r.renumber(job)
	s := gophersat.New(newProblem(clauses, r.vars.Len()))
	s.Certified, s.CertChan = true, r.lemmas
	if s.Solve() == gophersat.Unsat {
		r.sol.Status = cnf.Unsatisfiable
		return
	}
	r.sol.Status = cnf.Satisfiable
	for v, holds := range s.Model() {
		l := r.vars.Original(cnf.Lit(v + 1))
		if !holds {
			l = -l
		}
		r.sol.Model = append(r.sol.Model, l)
	}
	slices.SortFunc(r.sol.Model, func(a, b cnf.Lit) int { return cmp.Compare(a.Var(), b.Var()) })
}

// renumber lists the clauses over consecutive variables, as gophersat takes
// memory for each number up to the largest. It has no seed of its own, so a seed
// shuffles the clauses.
func (r *run) renumber(job Job) [][]int {
	_, count := job.Formula.Size()
	clauses := make([][]int, 0, count)
	var pool []int
	for clause := range job.Formula.Clauses() {
		if cap(pool)-len(pool) < len(clause) {
			pool = make([]int, 0, max(1<<14, len(clause)))
		}
		for _, l := range clause {
			pool = append(pool, int(r.vars.Lit(l)))
		}
		clauses = append(clauses, pool[len(pool)-len(clause):])
	}
	if job.Seed != 0 {
		rand.New(rand.NewPCG(job.Seed, 0)).Shuffle(len(clauses), func(i, j int) { clauses[i], clauses[j] = clauses[j], clauses[i] })
	}
	return clauses
}

// restore appends one of gophersat's lemmas under the formula's own numbers. It
// leaves out the empty clause, which gophersat sends only sometimes.
func (r *run) restore(line []byte, lemma string) []byte {
	if lemma == "0" {
		return line
	}
	for word := range strings.FieldsSeq(lemma) {
		if l, _ := strconv.Atoi(word); l != 0 {
			line = append(strconv.AppendInt(line, int64(r.vars.Original(cnf.Lit(l))), 10), ' ')
		}
	}
	return append(line, "0\n"...)
}
