// Package prooffile reads and writes the steps of DRAT and LRAT proofs, as text and
// in binary. It gives them no meaning: that is for the checker.
package prooffile

import (
	"errors"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/system/memory"
)

// A Step adds or deletes clauses. A DRAT step has literals alone. An LRAT
// addition also has an ID and hints, and an LRAT deletion lists IDs as Hints.
type Step struct {
	Delete bool
	ID     int64
	Lits   []cnf.Lit
	Hints  []int64
}

// A Sink takes the steps of a proof in turn, and may not keep their slices.
type Sink func(*Step) error

// ErrDone is what a Sink returns when it needs no more steps.
var ErrDone = errors.New("the proof is complete")

// A Format is a proof system.
type Format int

// The formats. Whether a proof is text or binary is always detected.
const (
	Detect Format = iota
	DRAT
	LRAT
)

const maxID = 1 << 58

// maxLength bounds the numbers in one list.
var maxLength = memory.Limit(10_000_000)

// MaxLive bounds what a checker holds at one time, in words of 4 bytes: one for
// each literal, and [Overhead] for each clause and variable.
var MaxLive = memory.Limit(120_000_000)

// Overhead is what a clause or a variable costs besides its literals.
const Overhead = 24
