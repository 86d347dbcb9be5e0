package proofs

import (
	"bufio"
	"context"
	"errors"
	"io"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/proofs/internal/drat"
	"github.com/twori/twori/proofs/internal/prooffile"
)

// A Format is a proof system. Either may be text or binary, plain or compressed.
type Format int

// The formats. AnyFormat tells the two apart by the first steps.
const (
	AnyFormat = Format(prooffile.Detect)
	DRAT      = Format(prooffile.DRAT)
	LRAT      = Format(prooffile.LRAT)
)

// Check returns nil only if the proof shows that the formula has no model. The
// proof may have any length. DRAT is elaborated to LRAT, so that the LRAT checker
// alone is trusted; a false DRAT lemma may pass if the refutation does not need it.
func Check(ctx context.Context, formula cnf.Source, proof io.Reader, format Format) error {
	c, err := newChecker(ctx, formula)
	if err != nil {
		return err
	}
	err = asLRAT(ctx, formula, proof, format, drat.ElaborateInParallel, c.apply)
	if err == nil && !c.refuted {
		return errors.New("the proof ends before the empty clause")
	}
	return err
}

// An elaboration turns DRAT into LRAT.
type elaboration func(context.Context, cnf.Source, *prooffile.Reader, prooffile.Sink) error

// asLRAT passes a proof to sink in LRAT steps, up to the empty clause.
func asLRAT(ctx context.Context, formula cnf.Source, proof io.Reader, format Format, elaborate elaboration, sink prooffile.Sink) error {
	_, clauses := formula.Size()
	in, err := prooffile.Open(proof, prooffile.Format(format), clauses)
	switch {
	case err != nil:
	case in.Format == prooffile.DRAT:
		err = elaborate(ctx, formula, in, sink)
	default:
		err = in.Each(func(s *prooffile.Step) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return sink(s)
		})
	}
	if errors.Is(err, prooffile.ErrDone) {
		return nil
	}
	return err
}

// Trim writes the part of a proof that its empty clause needs, as LRAT in text
// or binary. It holds the proof in memory, and vouches for nothing: pass what it
// writes to [Check].
func Trim(ctx context.Context, w io.Writer, formula cnf.Source, proof io.Reader, binary bool) error {
	_, clauses := formula.Size()
	trimmer := prooffile.NewTrimmer(clauses)
	if err := asLRAT(ctx, formula, proof, AnyFormat, drat.Elaborate, trimmer.Add); err != nil {
		return err
	}
	appendStep := prooffile.AppendBinary
	if !binary {
		appendStep = prooffile.AppendText
	}
	out := bufio.NewWriter(w)
	var line []byte
	if err := trimmer.Each(func(s *prooffile.Step) error {
		line = appendStep(line[:0], s)
		_, err := out.Write(line)
		return errors.Join(err, ctx.Err())
	}); err != nil {
		return err
	}
	return out.Flush()
}
