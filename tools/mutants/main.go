// Mutants makes small faults in the trusted code, disables each gate, and fails
// if the tests miss one that survivors.txt does not explain. Run it at the root
// of the module, on a Unix:
//
//	go run ./tools/mutants [FILE ...]
//
// The trusted files are those in the table of docs/architecture.md. A gate is a
// statement, in any file, under a comment that starts with "// Gate:". Naming
// files keeps only their mutants.
//
// All mutants are compiled into one test binary for each package, and a variable
// of the environment chooses among them. So a mutant costs a test, not a build.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"
)

//go:embed survivors.txt
var survivors string

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Stdout, survivors, os.Args[1:])
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutants:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out io.Writer, list string, only []string) error {
	start := time.Now()
	reviewed, err := parseReviewed(list)
	if err != nil {
		return err
	}
	trusted, err := trustedFiles()
	if err != nil {
		return err
	}
	sources, err := findSources(trusted, only)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "mutants")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	l := &lab{scratch: scratch, sources: sources, trusted: trusted}
	if err := l.build(ctx); err != nil {
		return err
	}
	if err := l.tryAll(ctx); err != nil {
		return err
	}
	err = report(out, l.mutants(), reviewed, len(only) == 0)
	_, _ = fmt.Fprintf(out, "%v in all; the tests took %v of CPU time\n",
		time.Since(start).Round(time.Second), time.Duration(l.spent.Load()).Round(time.Second))
	return err
}
