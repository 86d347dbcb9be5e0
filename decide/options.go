package decide

import (
	"context"
	"runtime"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/solver"
)

// An Engine is a way to settle a shape.
type Engine string

// The engines.
const (
	// Auto tries the others from the cheapest on.
	Auto Engine = "auto"
	// Construct uses counting and the constructions alone.
	Construct Engine = "construct"
	// Backtrack searches exhaustively.
	Backtrack Engine = "backtrack"
	// Cover searches by cover and join. It never refutes a shape, so it needs a deadline.
	Cover Engine = "cover"
	// SAT solves the formula, even where counting would do.
	SAT Engine = "sat"
)

// MaxJobs is the most that Options.Jobs may be.
const MaxJobs = 1024

// Options say how to settle a shape. The zero value is a good default.
type Options struct {
	Engine Engine        // Auto if empty
	Solver solver.Solver // solver.Embedded if nil; mind its limits

	Least bool // find the paper's least torus
	Count bool // count the tori up to translation

	Jobs int    // one for each core if 0; it does not change the answer
	Seed uint64 // varies the randomised searches

	// ProofDir, if set, is the folder for a certificate. An older certificate there
	// is replaced once the new one is complete.
	ProofDir string

	// Cubes makes the SAT engine split the formula even where it could solve it whole.
	// StateDir and DiscardProofs imply it.
	Cubes bool

	// Band, if positive, gives the SAT engine only that many columns, or rows if those are
	// shorter. That can refute a shape whose whole formula is too large, but finds no torus.
	Band int

	// DiscardProofs drops each cube's proof once it is checked. ProofDir then gets a
	// log, which is no proof.
	DiscardProofs bool

	// StateDir, if set, is the folder that records each finished cube, so that a later
	// call goes on from there.
	StateDir string

	// Part, if set, does only one share of the cubes and records it in StateDir. The
	// answer is Unknown: a later call without a Part merges the shares.
	Part Part

	// Cluster, if set, does the shares elsewhere, on a StateDir that it can reach too.
	Cluster Cluster

	// Progress, if set, hears of each finished cube, one call at a time.
	Progress func(Progress)
}

// A Part is share Index of Count, numbered from 1.
type Part struct{ Index, Count int }

// A Cluster runs parts on other machines.
type Cluster interface {
	// Parts is the number of shares into which the cubes go.
	Parts() int
	// Run has the listed parts done by the given engine, and returns when none is
	// running, whether or not they finished. It calls poll now and then.
	Run(ctx context.Context, engine Engine, parts []int, poll func()) error
}

// Progress says how far an engine has come.
type Progress struct {
	Engine      Engine
	Done, Total int // cubes, not counting their parts; 0 for an engine that has none
}

// complete fills in the defaults and refuses what cannot be done.
func (o Options) complete() (Options, error) {
	if o.Engine == "" {
		o.Engine = Auto
	}
	if o.Solver == nil {
		o.Solver = solver.Embedded()
	}
	if o.Jobs == 0 {
		o.Jobs = min(runtime.GOMAXPROCS(0), MaxJobs)
	}
	if o.Progress == nil {
		o.Progress = func(Progress) {}
	}
	switch {
	case plans[o.Engine] == nil:
		return o, refuse.Errorf("there is no engine %q; choose auto, sat, backtrack, cover or construct", o.Engine)
	case o.Jobs < 0 || o.Jobs > MaxJobs:
		return o, refuse.Errorf("the number of jobs must be from 1 to %d, not %d", MaxJobs, o.Jobs)
	case o.enumerates() && o.Engine != Auto && o.Engine != Backtrack:
		return o, refuse.Errorf("the %s engine cannot count or find the least torus; try --engine backtrack", o.Engine)
	case o.Band < 0 || o.Band > 0 && o.Engine != SAT:
		return o, refuse.Errorf("a band is a positive number of columns, for --engine sat")
	case o.Engine == Cover && o.shared():
		return o, refuse.Errorf("cover and join has no cubes to share out; give each machine a --seed of its own")
	case o.StateDir == "" && o.shared():
		return o, refuse.Errorf("parts and clusters share their results through a folder; add --state DIR")
	case o.Part != Part{} && (o.Part.Index < 1 || o.Part.Index > o.Part.Count || o.Cluster != nil || o.ProofDir != ""):
		return o, refuse.Errorf("a part is I/N with I from 1 to N, and leaves --slurm and --proof to the run that merges the parts")
	case o.ProofDir != "" && !o.Solver.Proves():
		return o, refuse.Errorf("%s writes no proofs, so it cannot give a certificate; try cadical, or leave out --solver", o.Solver.Name())
	}
	return o, nil
}

// enumerates reports whether just any torus will not do.
func (o Options) enumerates() bool { return o.Least || o.Count }

// shared reports whether other processes do some of the cubes.
func (o Options) shared() bool { return o.Part != Part{} || o.Cluster != nil }

// needsBacktracking reports whether the options ask for what only the full search gives.
func (o Options) needsBacktracking() bool { return o.enumerates() || o.shared() }
