// Atlas writes the page of the manual that says which shapes exist. It settles each shape
// anew, and for one that stays unknown it rechecks the stored certificate, if there is one.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/system/safefile"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/solver"
	"github.com/twori/twori/torus"
)

func main() {
	log.SetFlags(0)
	a := atlas{solver: solver.Embedded()}
	flag.StringVar(&a.stored, "proofs", "proofs", "the folder of stored certificates")
	flag.DurationVar(&a.timeout, "timeout", 10*time.Second, "time for each shape")
	output := flag.String("o", "docs/atlas.md", "the page")
	flag.Parse()
	if err := safefile.Write(*output, func(w io.Writer) error { return a.write(context.Background(), w, 7) }); err != nil {
		log.Fatal(err)
	}
}

type atlas struct {
	stored  string
	timeout time.Duration
	solver  solver.Solver
}

// An entry is one shape's answer, and the folders that hold its evidence.
type entry struct {
	decide.Answer
	folders []string
}

func (a atlas) settle(ctx context.Context, s torus.Shape) (entry, error) {
	limited, cancel := context.WithTimeout(ctx, a.timeout)
	defer cancel()
	answer, err := decide.Settle(limited, s, decide.Options{Solver: a.solver})
	e, name := entry{Answer: answer}, fmt.Sprintf("%dx%d", s.Rows, s.Columns)
	// The stored certificates are for the usual window.
	if usual, _ := (torus.Shape{Rows: s.Rows, Columns: s.Columns}).Complete(); err != nil || usual != s {
		return e, err
	}
	if a.has(name + "-log") {
		e.folders = append(e.folders, name+"-log")
	}
	if !a.has(name) {
		return e, nil
	}
	found, err := proofs.CheckCertificate(ctx, filepath.Join(a.stored, name), proofs.CheckOptions{})
	status := decide.Impossible
	if found.Torus != nil {
		status = decide.Exists
	}
	switch {
	case err != nil:
		return e, fmt.Errorf("%s: %w", name, err)
	case !found.Restriction.IsZero():
		return e, fmt.Errorf("the certificate %s has a restriction, so it is not about the whole shape", name)
	case found.Shape != s || e.Status != decide.Unknown && e.Status != status:
		return e, fmt.Errorf("the certificate %s does not agree with the answer for a %v", name, s)
	case e.Status == decide.Unknown:
		e.Status, e.Evidence, e.Engine = status, found.Evidence, ""
	}
	e.folders = append(e.folders, name)
	return e, nil
}

func (a atlas) has(folder string) bool {
	_, err := os.Stat(filepath.Join(a.stored, folder))
	return err == nil
}
