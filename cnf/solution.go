package cnf

import (
	"bufio"
	"io"
	"strconv"
)

// A Status is what a solver says of a formula. Its value is the solver's exit
// status by the conventions of the SAT competition.
type Status int

// The three statuses.
const (
	Unknown       Status = 0
	Satisfiable   Status = 10
	Unsatisfiable Status = 20
)

// String returns the word on the "s" line.
func (s Status) String() string {
	switch s {
	case Satisfiable:
		return "SATISFIABLE"
	case Unsatisfiable:
		return "UNSATISFIABLE"
	default:
		return "UNKNOWN"
	}
}

// A Solution is a solver's claim. Nothing in it has been checked.
type Solution struct {
	Status Status
	Model  []Lit // the true literals, if the status is Satisfiable
}

// maxPadded is the most variables that a written model is filled up to.
const maxPadded = 10_000_000

// Write writes the "s" line and the "v" lines. The model must be sorted by
// variable. Of the variables up to vars, those that it leaves out are written
// as false, unless vars is past ten million.
func (s Solution) Write(w io.Writer, vars int) error {
	out := bufio.NewWriter(w)
	line := []byte("s " + s.Status.String())
	put := func(l Lit) {
		if len(line) > 66 || line[0] == 's' {
			_, _ = out.Write(append(line, '\n')) // The error sticks until Flush.
			line = append(line[:0], 'v')
		}
		line = strconv.AppendInt(append(line, ' '), int64(l), 10)
	}
	next := 1
	padTo := func(v int) {
		for ; next <= v && vars <= maxPadded; next++ {
			put(Lit(-next))
		}
	}
	if s.Status == Satisfiable {
		for _, l := range s.Model {
			padTo(l.Var() - 1)
			put(l)
			next++
		}
		padTo(vars)
		put(0)
	}
	_, _ = out.Write(append(line, '\n'))
	return out.Flush()
}
