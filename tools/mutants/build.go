package main

import (
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
)

// A lab builds and tries the mutants of some sources. It changes no file of the module.
type lab struct {
	scratch string
	sources []*source
	trusted []string
	spent   atomic.Int64 // the CPU time of all tests
}

func (l *lab) mutants() (all []*mutant) {
	for _, s := range l.sources {
		all = append(all, s.mutants...)
	}
	return all
}

// judges lists the packages whose tests judge the mutants: those with a gate,
// and all trusted ones, as one package's tests may be the best of another's code.
func (l *lab) judges(gates bool) (dirs []string) {
	for _, m := range l.mutants() {
		if m.gate && gates {
			dirs = append(dirs, owner(m.at.Filename))
		} else if !m.gate && !gates && dirs == nil {
			for _, path := range l.trusted {
				dirs = append(dirs, filepath.Dir(path))
			}
		}
	}
	slices.Sort(dirs)
	return slices.Compact(dirs)
}

// owner is the package whose tests answer for a file's gates: for a private package, the one above it.
func owner(path string) string {
	dir, _, _ := strings.Cut(filepath.Dir(path), "/internal/")
	return dir
}

// selector is added to each package. With MUTANT_TRACE it also notes which functions are reached.
const selector = `package %s

import ("fmt"; "os"; "strconv"; "sync/atomic")

var mutantChosen, _ = strconv.Atoi(os.Getenv("MUTANT"))
var mutantTrace = os.Getenv("MUTANT_TRACE")
var mutantReached [%d]atomic.Bool

func mutantIn(first int) int {
	if mutantTrace != "" && !mutantReached[first].Load() {
		mutantReached[first].Store(true)
		_ = os.WriteFile(fmt.Sprint(mutantTrace, "/", first), nil, 0o600)
	}
	return mutantChosen
}
`

// first returns the number of the first mutant of a function, which stands for the function in a trace.
func (s *source) first(f *ast.FuncDecl) int {
	return s.mutants[slices.IndexFunc(s.mutants, func(m *mutant) bool { return m.function == f })].id
}

// instrumented starts each function with a switch among the bodies of its mutants.
// Line directives make the compiler name the mutant that it rejects.
func (s *source) instrumented() string {
	var b strings.Builder
	done := s.file.FileStart
	for k, m := range s.mutants {
		f := m.function
		if k == 0 || s.mutants[k-1].function != f {
			fmt.Fprintf(&b, "%s\nswitch mutantIn(%d) {\n", s.between(done, f.Body.Lbrace+1), m.id)
			done = f.Body.Lbrace + 1
		}
		if m.outcome != invalid {
			body := s.between(f.Body.Pos(), m.node.Pos()) + m.text + s.between(m.node.End(), f.Body.End())
			fmt.Fprintf(&b, "case %d:\n//line mutant-%d.go:1\n", m.id, m.id)
			if f.Type.Results == nil {
				fmt.Fprintf(&b, "func() %s()\nreturn\n", body)
			} else {
				fmt.Fprintf(&b, "return func() %s %s()\n", s.of(f.Type.Results), body)
			}
		}
		if k == len(s.mutants)-1 || s.mutants[k+1].function != f {
			fmt.Fprintf(&b, "//line %s:%d\n};", filepath.Base(s.path), s.lines.Position(done).Line)
		}
	}
	return b.String() + s.between(done, s.file.FileEnd)
}

// writeOverlay writes the instrumented files, and the file that tells go build of them.
func (l *lab) writeOverlay() (string, error) {
	replace := map[string]string{}
	for _, s := range l.sources {
		for path, text := range map[string]string{
			s.path: s.instrumented(),
			filepath.Join(filepath.Dir(s.path), "mutant_selector.go"): fmt.Sprintf(selector, s.file.Name.Name, len(l.mutants())+1),
		} {
			replace[path] = l.inScratch(path)
			if err := os.WriteFile(replace[path], []byte(text), 0o600); err != nil {
				return "", err
			}
		}
	}
	data, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	overlay := l.inScratch("overlay.json")
	return overlay, os.WriteFile(overlay, data, 0o600)
}

func (l *lab) inScratch(path string) string {
	return filepath.Join(l.scratch, strings.ReplaceAll(path, "/", "_"))
}

func (l *lab) binary(dir string) string { return l.inScratch(dir + ".test") }

var rejectedMutant = regexp.MustCompile(`mutant-(\d+)\.go:`)

func (l *lab) build(ctx context.Context) error {
	dirs := slices.Concat(l.judges(false), l.judges(true))
	slices.Sort(dirs)
	for _, dir := range slices.Compact(dirs) {
		if err := l.buildTests(ctx, dir); err != nil {
			return err
		}
	}
	return nil
}

// buildTests builds a package's tests, dropping mutants until the compiler accepts the rest.
func (l *lab) buildTests(ctx context.Context, dir string) error {
	for {
		overlay, err := l.writeOverlay()
		if err != nil {
			return err
		}
		out, err := exec.CommandContext(ctx, "go", "test", "-c", "-vet=off", "-ldflags=-s -w",
			"-overlay", overlay, "-o", l.binary(dir), "./"+dir).CombinedOutput()
		if err == nil {
			return nil
		}
		rejected := rejectedMutant.FindAllSubmatch(out, -1)
		if len(rejected) == 0 {
			return fmt.Errorf("building the tests of %s: %w\n%s", dir, err, out)
		}
		for _, match := range rejected {
			id, _ := strconv.Atoi(string(match[1])) // The pattern admits only digits.
			l.mutants()[id-1].outcome = invalid
		}
	}
}
