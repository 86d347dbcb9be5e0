package decide_test

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

// FuzzState forges the records of a state folder, with checksums to match. A forged log can
// mislead backtracking, which takes it at its word, but it can never yield a checked proof.
func FuzzState(f *testing.F) {
	s := testkit.Shape(f, torus.Shape{Rows: 2, Columns: 3})
	engines := map[bool]decide.Engine{false: decide.Backtrack, true: decide.SAT}
	for sat, engine := range engines {
		state := f.TempDir()
		_, err := decide.Settle(f.Context(), s, decide.Options{Engine: engine, StateDir: state})
		testkit.Must(f, err)
		logs, _ := filepath.Glob(filepath.Join(state, string(engine), "*.log"))
		identity, _ := os.ReadFile(filepath.Join(state, "state.json"))
		log, _ := os.ReadFile(logs[0])
		var records []byte
		for line := range bytes.Lines(log) {
			records = append(records, line[len("00000000 "):]...)
		}
		f.Add(sat, identity, records)
		f.Add(sat, identity, bytes.ReplaceAll(records, []byte(`"torus"`), []byte(`"next":[{"root":0,"round":1,"cube":"AAEC"}],"x"`)))
	}
	f.Fuzz(func(t *testing.T, sat bool, identity, records []byte) {
		state, log := t.TempDir(), []byte{}
		for line := range bytes.Lines(records) {
			log = fmt.Appendf(log, "%08x %s", crc32.ChecksumIEEE(bytes.TrimSpace(line)), line)
		}
		testkit.Must(t, os.Mkdir(filepath.Join(state, string(engines[sat])), 0o700))
		testkit.Must(t, os.WriteFile(filepath.Join(state, "state.json"), identity, 0o600))
		testkit.Must(t, os.WriteFile(filepath.Join(state, string(engines[sat]), "forged.log"), log, 0o600))
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		a, err := decide.Settle(ctx, s, decide.Options{Engine: engines[sat], StateDir: state, Jobs: 1})
		if err == nil && (a.Evidence == proofs.CheckedProof || a.Torus != nil && torus.Verify(s, a.Torus) != nil) {
			t.Errorf("%+v", a)
		}
	})
}
