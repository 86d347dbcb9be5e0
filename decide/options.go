package decide

import (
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

	// Progress, if set, hears of each finished cube, one call at a time.
	Progress func(Progress)
}

// Progress says how far an engine has come.
type Progress struct {
	Engine      Engine
	Done, Total int // cubes, not counting their parts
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
		return o, refuse.Errorf("there is no engine %q; choose auto, sat, backtrack or construct", o.Engine)
	case o.Jobs < 0 || o.Jobs > MaxJobs:
		return o, refuse.Errorf("the number of jobs must be from 1 to %d, not %d", MaxJobs, o.Jobs)
	case o.enumerates() && o.Engine != Auto && o.Engine != Backtrack:
		return o, refuse.Errorf("the %s engine cannot count or find the least torus; try --engine backtrack", o.Engine)
	case o.ProofDir != "" && !o.Solver.Proves():
		return o, refuse.Errorf("%s writes no proofs, so it cannot give a certificate; try cadical, or leave out --solver", o.Solver.Name())
	}
	return o, nil
}

// enumerates reports whether just any torus will not do.
func (o Options) enumerates() bool { return o.Least || o.Count }
