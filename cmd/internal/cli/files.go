package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/ctxio"
	"github.com/twori/twori/internal/text/compress"
)

// Read passes a file, or standard input for "-", to parse. An error starts with
// the file's name. No output may replace the file from then on.
func Read[T any](ctx context.Context, path string, parse func(io.Reader) (T, error)) (value T, err error) {
	f := os.Stdin
	if path != "-" {
		f, err = os.Open(path)
		if err != nil {
			return value, refuse.Errorf("%w", err)
		}
		defer f.Close()
	}
	protect(f.Stat())
	value, err = parse(ctxio.Reader(ctx, f))
	if err != nil {
		err = fmt.Errorf("%s: %w", Name(path), err)
	}
	return value, err
}

// Name is how messages call an input.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// ErrClosedPipe means that the reader of standard output has seen enough.
var ErrClosedPipe = errors.New("standard output was closed")

type stdout struct{}

func (stdout) Write(p []byte) (int, error) {
	n, err := os.Stdout.Write(p)
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	closedOnWindows := runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
	if errors.Is(err, syscall.EPIPE) || closedOnWindows {
		err = ErrClosedPipe
	}
	return n, err
}

// Stdout is standard output. A closed pipe ends the command quietly.
var Stdout io.Writer = stdout{}

// Print writes lines to standard output.
func Print(lines ...string) error {
	for _, line := range lines {
		if _, err := io.WriteString(Stdout, line+"\n"); err != nil {
			return err
		}
	}
	return nil
}

// IsStdout reports whether the value of -o means standard output.
func IsStdout(path string) bool { return path == "" || path == "-" }

// Ending returns that of a file's name, in lower case and without the dot or a compression's ending.
func Ending(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(compress.TrimSuffix(path)), "."))
}

// IsTerminal reports whether the value of -o leads to a terminal.
func IsTerminal(path string) bool { return IsStdout(path) && term.IsTerminal(int(os.Stdout.Fd())) }

// Flood is the most symbols that a command prints to a terminal unasked.
const Flood = 50_000

// Colour reports whether the value of -o leads to a terminal that wants colour.
func Colour(path string) bool {
	return IsTerminal(path) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
