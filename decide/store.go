package decide

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/system/safefile"
)

// A proofStore is a folder that keeps proofs under their checksums, so that two runs
// never fight over a name. The empty one keeps nothing.
type proofStore string

func (q *question) proofStore() proofStore {
	switch {
	case q.DiscardProofs:
		return ""
	case q.state != nil:
		return proofStore(filepath.Join(q.state.Dir, "sat"))
	case q.draft != nil:
		return proofStore(q.draft.Dir)
	}
	return ""
}

func (s proofStore) path(sum string) string {
	return filepath.Join(string(s), certificate.ProofName(sum))
}

func (s proofStore) put(proof []byte) (sum string, err error) {
	if sum, err = certificate.Sum(bytes.NewReader(proof)); err != nil || s == "" {
		return sum, err
	}
	if err := os.MkdirAll(filepath.Dir(s.path(sum)), 0o777); err != nil {
		return "", err
	}
	return sum, safefile.WriteBytes(s.path(sum), proof)
}

func (s proofStore) has(sum string) bool {
	info, err := os.Stat(s.path(sum))
	return err == nil && info.Mode().IsRegular()
}

func (s proofStore) get(sum string) ([]byte, error) {
	proof, err := os.ReadFile(s.path(sum))
	if got, _ := certificate.Sum(bytes.NewReader(proof)); err == nil && got != sum {
		err = fmt.Errorf("%s was changed", s.path(sum))
	}
	return proof, err
}

// export puts the cubes' proofs into a certificate's folder, as hard links if it can.
func (s proofStore) export(ctx context.Context, dir string, cubes []certificate.Cube) error {
	to := proofStore(dir)
	err := os.MkdirAll(filepath.Join(dir, certificate.CubesDir), 0o777)
	for _, c := range cubes {
		if err = cmp.Or(err, ctx.Err()); err == nil && !to.has(c.Proof) && os.Link(s.path(c.Proof), to.path(c.Proof)) != nil {
			var proof []byte
			if proof, err = s.get(c.Proof); err == nil {
				_, err = to.put(proof)
			}
		}
	}
	return err
}
