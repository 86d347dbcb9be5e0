package decide_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/solver"
	"github.com/twori/twori/torus"
)

func TestDecodeGivesATorusOrTheClauseThatBlocksTheModel(t *testing.T) {
	s, options := testkit.Sides(t, 4, 30), decide.ExportOptions{Group: "12034,01243", Restriction: torus.Restriction{Repeat: "abac"}}
	var text bytes.Buffer
	testkit.Must(t, decide.Export(t.Context(), &text, s, options))
	f, err := cnf.Read(&text)
	testkit.Must(t, err)
	blocks, tori := 0, 0
	for seed := uint64(0); seed < 50 && (blocks == 0 || tori == 0); seed++ {
		sol, err := solver.Embedded().Solve(t.Context(), solver.Job{Formula: f, Seed: seed})
		testkit.Must(t, err)
		a, err := decide.Decode(t.Context(), s, options, sol.Model)
		if blocked, ok := errors.AsType[*decide.Blocked](err); ok {
			f.Add(blocked.Clause...)
			testkit.WantError(t, cnf.CheckModel(f, sol.Model), "does not satisfy")
			blocks++
			continue
		}
		testkit.Must(t, err)
		testkit.Must(t, torus.Verify(s, a.Torus))
		tori++
	}
	if blocks == 0 || tori == 0 {
		t.Errorf("%d models were blocked, and %d gave tori", blocks, tori)
	}
}
