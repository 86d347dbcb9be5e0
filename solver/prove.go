package solver

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/system/safefile"
)

// A streamer is a solver that needs no file for its proof.
type streamer interface {
	stream(ctx context.Context, job Job, proof io.Writer) (cnf.Solution, error)
}

// solveToFile is Solve for a streamer.
func solveToFile(ctx context.Context, s streamer, job Job) (cnf.Solution, error) {
	if job.ProofFile == "" {
		return s.stream(ctx, job, io.Discard)
	}
	var sol cnf.Solution
	err := safefile.Write(job.ProofFile, func(w io.Writer) (err error) {
		sol, err = s.stream(ctx, job, w)
		return err
	})
	if err != nil {
		return cnf.Solution{}, err
	}
	return sol, nil
}

// Prove is Solve, and also returns the unchecked proof if the solver proves and the formula
// has no model. Close it after use. The job's ProofFile is ignored: [Embedded] and [Child]
// keep the proof in memory, and any other solver gets a temporary file.
func Prove(ctx context.Context, s Solver, job Job) (cnf.Solution, io.ReadCloser, error) {
	inMemory, ok := s.(streamer)
	if !ok {
		return proveByFile(ctx, s, job)
	}
	var proof bytes.Buffer
	sol, err := inMemory.stream(ctx, job, &proof)
	if err != nil || sol.Status != cnf.Unsatisfiable {
		return sol, nil, err
	}
	return sol, io.NopCloser(&proof), nil
}

func proveByFile(ctx context.Context, s Solver, job Job) (sol cnf.Solution, proof io.ReadCloser, err error) {
	dir, err := os.MkdirTemp("", "twori-")
	if err != nil {
		return sol, nil, fmt.Errorf("%s needs scratch space: %w; set TMPDIR to a folder that can be written", s.Name(), err)
	}
	defer func() {
		if proof == nil {
			_ = os.RemoveAll(dir)
		}
	}()
	job.ProofFile = filepath.Join(dir, "proof")
	sol, err = s.Solve(ctx, job)
	if err != nil || sol.Status != cnf.Unsatisfiable || !s.Proves() {
		return sol, nil, err
	}
	file, err := os.Open(job.ProofFile)
	if err != nil {
		return cnf.Solution{}, nil, fmt.Errorf("%s says unsatisfiable, but its proof was rejected: it wrote none", s.Name())
	}
	return sol, scratchFile{file}, nil
}

// A scratchFile takes its folder with it when it is closed.
type scratchFile struct{ *os.File }

func (f scratchFile) Close() error {
	return errors.Join(f.File.Close(), os.RemoveAll(filepath.Dir(f.Name())))
}
