package sat

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/twori/twori/decide/internal/engine"
	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/system/safefile"
)

// A proofStore is a folder that keeps proofs under their checksums, so that two runs
// never fight over a name. The empty one keeps nothing.
type proofStore string

func storeFor(q *engine.Question) proofStore {
	switch {
	case q.DiscardProofs:
		return ""
	case q.Crew.State != nil:
		return proofStore(filepath.Join(q.Crew.State.Dir, "sat"))
	case q.Draft != nil:
		return proofStore(q.Draft.Dir)
	}
	return ""
}

func (s proofStore) keeps() bool { return s != "" }

func (s proofStore) path(sum string) string {
	return filepath.Join(string(s), certificate.ProofName(sum))
}

func (s proofStore) put(proof []byte) (sum string, err error) {
	sum, err = certificate.Sum(bytes.NewReader(proof))
	if err != nil || !s.keeps() {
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
	if err != nil {
		return nil, err
	}
	if got, _ := certificate.Sum(bytes.NewReader(proof)); got != sum {
		return nil, fmt.Errorf("%s was changed", s.path(sum))
	}
	return proof, nil
}

// export puts the cubes' proofs into a certificate's folder.
func (s proofStore) export(ctx context.Context, dir string, cubes []certificate.Cube) error {
	if err := os.MkdirAll(filepath.Join(dir, certificate.CubesDir), 0o777); err != nil {
		return err
	}
	for _, c := range cubes {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.copyTo(proofStore(dir), c.Proof); err != nil {
			return err
		}
	}
	return nil
}

// copyTo makes a hard link where the file system allows it, as proofs are large.
func (s proofStore) copyTo(other proofStore, sum string) error {
	if other.has(sum) {
		return nil
	}
	if err := os.Link(s.path(sum), other.path(sum)); err == nil {
		return nil
	}
	proof, err := s.get(sum)
	if err != nil {
		return err
	}
	_, err = other.put(proof)
	return err
}
