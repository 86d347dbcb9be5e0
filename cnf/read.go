package cnf

import (
	"fmt"
	"io"

	"github.com/twori/twori/internal/system/memory"
	"github.com/twori/twori/internal/text/scan"
	"github.com/twori/twori/internal/text/textin"
)

// maxLiterals is the most that [Read] and [ReadSolution] keep, counting the 0
// that ends each clause.
var maxLiterals = memory.Limit(40_000_000)

var tooManyLiterals = fmt.Sprintf("the file is past the limit of %d literals", maxLiterals)

// Read parses DIMACS of up to 40 million literals, plain or in gzip, xz or bzip2.
// The header has a line to itself. Clauses may span lines, and a "%" ends
// the file as in SATLIB. The header's counts are checked, but memory is taken
// only for what the file holds.
func Read(r io.Reader) (*Formula, error) {
	text, err := textin.Open(r)
	if err != nil {
		return nil, err
	}
	in := scan.New(text)
	vars, clauses, err := readHeader(in)
	if err != nil {
		return nil, err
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

// readHeader holds the header to one line. If it took a count from the next, or
// left a number over, the clauses would be read as other clauses.
func readHeader(in *scan.Scanner) (vars, clauses int64, err error) {
	const form = `"p cnf VARIABLES CLAUSES"`
	in.PeekData()
	if in.Word() != "p" || in.LineWord() != "cnf" {
		return 0, 0, in.Fail("DIMACS starts with the line " + form + ", and this file does not")
	}
	const missing = "the header lacks a count; it must be " + form + " on one line"
	vars, _ = in.LineInt(MaxVar, missing)
	clauses, ok := in.LineInt(1<<58, missing)
	if !ok {
		return 0, 0, in.Err()
	}
	if vars < 0 || clauses < 0 {
		return 0, 0, in.Fail("the header's counts must not be negative")
	}
	if extra := in.LineWord(); extra != "" {
		return 0, 0, in.Fail(fmt.Sprintf("found %q after the header's counts; the line must be %s alone", extra, form))
	}
	return vars, clauses, nil
}
