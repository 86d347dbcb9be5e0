package cnf

import (
	"bufio"
	"io"
	"strconv"

	"github.com/twori/twori/internal/scan"
	"github.com/twori/twori/internal/textin"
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

// statusWords has the competition's words, and those of minisat's result file.
var statusWords = map[string]Status{
	"SATISFIABLE": Satisfiable, "SAT": Satisfiable,
	"UNSATISFIABLE": Unsatisfiable, "UNSAT": Unsatisfiable,
	"UNKNOWN": Unknown, "INDETERMINATE": Unknown, "INDET": Unknown,
}

// ReadSolution parses a solver's output: "s" and "v" lines among any others,
// or minisat's result file. Output without a status is Unknown.
func ReadSolution(r io.Reader) (Solution, error) {
	text, err := textin.Open(r)
	if err != nil {
		return Solution{}, err
	}
	in := scan.New(text)
	var sol Solution
	var stated, ended bool
	for _, more := in.PeekData(); more; _, more = in.PeekData() {
		word := in.Word()
		if word == "s" {
			word = in.Word()
		}
		status, isStatus := statusWords[word]
		switch {
		case isStatus && stated && status != sol.Status:
			return Solution{}, in.Fail("the output gives two different answers")
		case isStatus:
			sol.Status, stated = status, true
		}
		if word != "v" && word != "SAT" {
			in.SkipLine()
			continue
		}
		for b, _ := in.Peek(); b == '-' || b-'0' <= 9; b, _ = in.Peek() {
			l, ok := in.Int(MaxVar)
			switch {
			case !ok:
				return Solution{}, in.Err()
			case ended:
				return Solution{}, in.Fail("literals follow the 0 that ends the model")
			case len(sol.Model) == maxLiterals:
				return Solution{}, in.Fail(tooManyLiterals)
			case l == 0:
				ended = true
			default:
				sol.Model = append(sol.Model, Lit(l))
			}
		}
	}
	switch {
	case sol.Status == Satisfiable && !ended && sol.Model == nil:
		return Solution{}, in.Fail("the output says satisfiable but holds no model; minisat writes it to the file named after the formula")
	case sol.Status == Satisfiable && !ended:
		return Solution{}, in.Fail("the model does not end in 0; is the output cut short?")
	case sol.Status != Satisfiable && sol.Model != nil:
		return Solution{}, in.Fail("the output holds a model but does not say satisfiable")
	}
	return sol, in.Err()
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
