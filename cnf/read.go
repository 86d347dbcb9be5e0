package cnf

import (
	"fmt"
	"io"

	"github.com/twori/twori/internal/memory"
	"github.com/twori/twori/internal/scan"
	"github.com/twori/twori/internal/textin"
)

// maxLiterals is the most that [Read] and [ReadSolution] keep, counting the 0
// that ends each clause.
var maxLiterals = memory.Limit(40_000_000)

var tooManyLiterals = fmt.Sprintf("the file is past the limit of %d literals", maxLiterals)

// Read parses DIMACS of up to 40 million literals, plain or gzipped.
// Clauses may span lines, and a "%" ends
// the file as in SATLIB. The header's counts are checked, but memory is taken
// only for what the file holds.
func Read(r io.Reader) (*Formula, error) {
	text, err := textin.Open(r)
	if err != nil {
		return nil, err
	}
	in := scan.New(text)
	in.PeekData()
	if in.Word() != "p" || in.Word() != "cnf" {
		return nil, in.Fail(`DIMACS starts with "p cnf VARIABLES CLAUSES", and this file does not`)
	}
	vars, _ := in.Int(MaxVar)
	clauses, ok := in.Int(1 << 58)
	if !ok || vars < 0 || clauses < 0 {
		return nil, in.Fail("the header's counts must not be negative")
	}
	f := &Formula{vars: int(vars)}
	for b, more := in.PeekData(); more && b != '%'; b, more = in.PeekData() {
		l, ok := in.Int(MaxVar)
		switch {
		case !ok:
			return nil, in.Err()
		case max(l, -l) > vars:
			return nil, in.Fail(fmt.Sprintf("literal %d is past the header's %d variables", l, vars))
		case int64(f.clauses) == clauses:
			return nil, in.Fail(fmt.Sprintf("there are more clauses than the header's %d", clauses))
		case len(f.lits) == maxLiterals:
			return nil, in.Fail(tooManyLiterals)
		case l == 0:
			f.clauses++
		}
		f.lits = append(f.lits, Lit(l))
	}
	if n := len(f.lits); n > 0 && f.lits[n-1] != 0 {
		return nil, in.Fail("the last clause does not end in 0; is the file cut short?")
	}
	if int64(f.clauses) != clauses || in.Err() != nil {
		return nil, in.Fail(fmt.Sprintf("the header promises %d clauses, but there are %d; is the file cut short?", clauses, f.clauses))
	}
	return f, nil
}
