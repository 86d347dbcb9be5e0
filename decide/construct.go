package decide

import (
	"context"

	"github.com/twori/twori/proofs"
)

func (q *question) count(context.Context) (Answer, error) {
	argument, impossible := proofs.Counting(q.shape)
	if !impossible {
		return Answer{}, nil
	}
	return Answer{Status: Impossible, Evidence: proofs.CountingArgument, Engine: Construct, Reason: argument}, nil
}
