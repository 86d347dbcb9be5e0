package cycles

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/twori/twori/graphs"
)

// ErrNoCycle means that the ordered matchings have no universal cycle. By the
// paper's theorem that is so exactly when n = 2k ≥ 4.
var ErrNoCycle = errors.New("there is no universal cycle")

// Matchings returns a verified universal cycle of M_k(K_n): the labels along an
// Eulerian circuit of the transition graph. For k > n/2 it is empty.
func Matchings(ctx context.Context, n, k int) ([]graphs.Edge, error) {
	if n >= 1 && k > n/2 {
		return nil, nil
	}
	g, err := graphs.NewTransition(n, k)
	if err != nil {
		return nil, err
	}
	circuit, err := graphs.Eulerian(ctx, g)
	if errors.Is(err, graphs.ErrDisconnected) {
		return nil, fmt.Errorf("%w of ordered matchings for n = %d and k = %d: they are perfect, so each edge is forced by those before it, "+
			"and the transition graph is disconnected, with %d components", ErrNoCycle, n, k, graphs.Components(g))
	}
	if err != nil {
		return nil, err
	}
	cycle := make([]graphs.Edge, len(circuit))
	for i, arc := range circuit {
		cycle[i] = g.ArcLabel(arc.UID)
	}
	if err := VerifyMatchings(n, k, cycle); err != nil {
		return nil, err
	}
	return cycle, nil
}

// VerifyMatchings returns nil exactly when the cycle shows each ordered matching
// of k edges in K_n once.
func VerifyMatchings(n, k int, cycle []graphs.Edge) error {
	count, ok := graphs.CountMatchings(n, k)
	if !ok || k < 1 {
		return fmt.Errorf("no stored cycle can be one for n = %d and k = %d", n, k)
	}
	if int64(len(cycle)) != count {
		return fmt.Errorf("the cycle has %d edges, but K_%d has %d ordered matchings of %d edges", len(cycle), n, count, k)
	}
	seenAt := make([]int32, count) // counted from 1
	var window graphs.Matching
	for at := range cycle {
		window = window[:0]
		for i := range k {
			window = append(window, cycle[(at+i)%len(cycle)])
		}
		rank, ok := window.Rank(n)
		if !ok {
			return fmt.Errorf("the edges %v at position %d are no matching of the vertices 0 to %d", window, at, n-1)
		}
		if seenAt[rank] != 0 {
			return fmt.Errorf("the matching %v is at position %d and again at %d", window, seenAt[rank]-1, at)
		}
		seenAt[rank] = int32(at + 1)
	}
	return nil
}

// WriteMatchings writes a cycle on one line, as in "0-1 2-3".
func WriteMatchings(w io.Writer, cycle []graphs.Edge) error {
	out := bufio.NewWriterSize(w, 1<<16)
	for i, e := range cycle {
		if i > 0 {
			_ = out.WriteByte(' ') // The error sticks until Flush.
		}
		_, _ = out.WriteString(e.String())
	}
	_ = out.WriteByte('\n')
	return out.Flush()
}
