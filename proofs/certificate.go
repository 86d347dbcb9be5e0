package proofs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/encode"
	"github.com/twori/twori/internal/ctxio"
	"github.com/twori/twori/internal/manifest"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/torus"
)

// A Finding is what a certificate shows: that the shape has a torus if Torus is
// set, and otherwise that it has none.
type Finding struct {
	Shape    torus.Shape
	Evidence Evidence
	Torus    *torus.Grid
	Cubes    int // the number of proofs in a split refutation
}

// CheckOptions tune the check of a split refutation.
type CheckOptions struct {
	Jobs     int                   // proofs checked at once; 0 means one for each core
	Progress func(done, total int) // called after each proof, one call at a time
}

// CheckCertificate rechecks the certificate in a folder, without any search. It
// encodes the manifest's shape again, so a true proof of another formula fails.
func CheckCertificate(ctx context.Context, dir string, _ CheckOptions) (Finding, error) {
	c, err := openCertificate(ctx, dir)
	if err != nil {
		return Finding{}, err
	}
	defer c.root.Close()
	found := Finding{Shape: c.Shape, Evidence: CheckedProof}
	switch c.Kind {
	case manifest.Single:
		err = c.checkSingle(ctx)
	case manifest.Torus:
		found.Evidence = VerifiedTorus
		found.Torus, err = c.checkTorus(ctx)
	case manifest.Counting:
		found.Evidence = CountingArgument
		if _, impossible := Counting(c.Shape); !impossible {
			err = fmt.Errorf("counting does not rule out a %v", c.Shape)
		}
	default:
		err = fmt.Errorf("%s: there is no kind %q", manifest.File, c.Kind)
	}
	if err != nil {
		return Finding{}, err
	}
	return found, nil
}

type certificate struct {
	manifest.Manifest
	root *os.Root // keeps symbolic links from leading out of the folder
}

func openCertificate(ctx context.Context, dir string) (*certificate, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, refuse.Errorf("a certificate is a folder: %w", err)
	}
	c := &certificate{root: root}
	if err = c.read(ctx, manifest.File, func(r io.Reader) (err error) {
		c.Manifest, err = manifest.Read(r)
		return err
	}); err != nil {
		err = refuse.Errorf("no readable certificate: %w", err)
	} else if invalid := c.Shape.Validate(); invalid != nil {
		err = fmt.Errorf("%s: %s", manifest.File, invalid.Error())
	}
	if err != nil {
		return nil, errors.Join(err, root.Close())
	}
	return c, nil
}

// read passes one of the certificate's files to use.
func (c *certificate) read(ctx context.Context, name string, use func(io.Reader) error) error {
	// Opening a named pipe would wait for ever.
	if info, err := c.root.Stat(name); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a plain file", name)
	}
	f, err := c.root.Open(name)
	if err != nil {
		return err
	}
	defer f.Close()
	if err := use(ctxio.Reader(ctx, f)); err != nil {
		return errors.Join(ctx.Err(), fmt.Errorf("%s: %s", name, err.Error()))
	}
	return nil
}

// readIntact is read for a file that must have the given checksum.
func (c *certificate) readIntact(ctx context.Context, name, want string, use func(io.Reader) error) error {
	if err := c.read(ctx, name, func(r io.Reader) error {
		got, err := manifest.Sum(r)
		if err == nil && got != want {
			err = errors.New("its checksum differs from the recorded one, so it was changed")
		}
		return err
	}); err != nil {
		return err
	}
	return c.read(ctx, name, use)
}

// readListed is readIntact for a file in the manifest.
func (c *certificate) readListed(ctx context.Context, name string, use func(io.Reader) error) error {
	return c.readIntact(ctx, name, c.SHA256[name], use)
}

func (c *certificate) checkTorus(ctx context.Context) (g *torus.Grid, err error) {
	err = c.readListed(ctx, manifest.TorusFile, func(r io.Reader) error {
		f, err := torus.Read(r)
		if err != nil {
			return err
		}
		g = f.Grid
		return torus.Verify(c.Shape, g)
	})
	return g, err
}

func (c *certificate) checkSingle(ctx context.Context) error {
	if !slices.Equal(c.Assumptions, []string{manifest.FirstWindow}) {
		return errors.New("the manifest's assumptions are not those of a single refutation")
	}
	f, err := c.encode()
	if err != nil {
		return err
	}
	if err := c.compareFormula(ctx, f.Anchored()); err != nil {
		return err
	}
	return c.readListed(ctx, manifest.ProofFile, func(r io.Reader) error { return Check(ctx, f.Anchored(), r, LRAT) })
}

func (c *certificate) encode() (*encode.Formula, error) {
	if c.Encoding != encode.Version {
		return nil, refuse.Errorf("the certificate has encoding %d, and this release knows encoding %d", c.Encoding, encode.Version)
	}
	return encode.New(c.Shape, encode.Options{Band: c.Band})
}

// compareFormula confirms that the stored formula, which is there for other
// checkers, is the one against which we check.
func (c *certificate) compareFormula(ctx context.Context, want cnf.Source) error {
	return c.readListed(ctx, manifest.FormulaFile, func(r io.Reader) error {
		stored, err := cnf.Read(r)
		if err != nil {
			return err
		}
		next, stop := iter.Pull(want.Clauses())
		defer stop()
		same := true
		for clause := range stored.Clauses() {
			expected, ok := next()
			same = same && ok && slices.Equal(clause, expected)
		}
		if _, more := next(); more || !same {
			return fmt.Errorf("it is not the formula for a %v", c.Shape)
		}
		return nil
	})
}
