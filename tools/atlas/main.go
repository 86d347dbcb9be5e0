// Atlas writes the page of the manual that says which shapes exist. It settles each shape
// anew, and for one that stays unknown it rechecks the stored certificate, if there is one.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/safefile"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/solver"
	"github.com/twori/twori/torus"
)

func main() {
	log.SetFlags(0)
	a := atlas{solver: solver.Embedded()}
	flag.StringVar(&a.stored, "proofs", "proofs", "the folder of stored certificates")
	flag.DurationVar(&a.timeout, "timeout", shapeTimeout, "time for each shape")
	docs := flag.String("o", "docs", "the folder of the manual")
	flag.Parse()
	page, svg, err := a.page(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range map[string]string{"atlas.md": page, "img/shapes-7.svg": svg} {
		if err := safefile.WriteBytes(filepath.Join(*docs, name), []byte(text)); err != nil {
			log.Fatal(err)
		}
	}
}

// shapeTimeout is short, as the tori that take longer are stored.
const shapeTimeout = 3 * time.Second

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

// ask leaves unknown a shape that is too large to construct.
func (a atlas) ask(ctx context.Context, s torus.Shape) (decide.Answer, error) {
	if s.Symbols <= searched {
		limited, cancel := context.WithTimeout(ctx, a.timeout)
		defer cancel()
		return decide.Settle(limited, s, decide.Options{Solver: a.solver})
	}
	answer, err := decide.Settle(ctx, s, decide.Options{Engine: decide.Construct})
	if refuse.IsLimit(err) {
		return decide.Answer{Shape: s, Status: decide.Unknown}, nil
	}
	answer.Torus = nil // The tables need only the verdict, and these tori are large.
	return answer, err
}

func (a atlas) settle(ctx context.Context, s torus.Shape) (entry, error) {
	answer, err := a.ask(ctx, s)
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
