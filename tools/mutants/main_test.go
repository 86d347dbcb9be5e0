package main

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/twori/twori/internal/test/testkit"
)

const (
	trustedCode = `package p

func Clamp(x int) int {
	if x > 9 {
		return 9
	}
	return x
}

func Join(a, b string) string { return a + b }

func Drain(x int) int {
	for x > 0 {
		x--
	}
	return x
}
`
	gatedCode = `package p

func Admit(x int) bool {
	// Gate: tested.
	if x < 0 {
		return false
	}
	// Gate: not tested, and
	// explained at length.
	if x > 99 {
		return false
	}
	return true
}
`
	testCode = `package p

import "testing"

func TestAll(t *testing.T) {
	if Clamp(10) != 9 || Drain(2) != 0 || Admit(-1) {
		t.Fail()
	}
}
`
)

func inModule(t *testing.T, gated, tests string) {
	if runtime.GOOS == "windows" || testing.Short() {
		t.Skip("it builds a module, and needs a Unix shell")
	}
	dir := t.TempDir()
	testkit.Must(t, os.CopyFS(dir, fstest.MapFS{
		"go.mod":      {Data: []byte("module m\n")},
		architecture:  {Data: []byte("\n## Trusted code\n| all | `p/p.go` | 1 |\n")},
		"p/p.go":      {Data: []byte(trustedCode)},
		"p/gate.go":   {Data: []byte(gated)},
		"p/p_test.go": {Data: []byte(tests)},
	}))
	t.Chdir(dir)
}

// Among the killed is a Drain that never ends, and Join with a minus does not compile.
func TestSurvivorsAndUntestedGatesFailTheRun(t *testing.T) {
	inModule(t, gatedCode, testCode)
	var out strings.Builder
	err := run(t.Context(), &out, "# Excuses.\nAdmit: *\n", nil)
	testkit.WantError(t, err, "kill each survivor")
	const want = `p/gate.go:10: no test needs this gate: Admit: never if x > 99
p/p.go:4: survived: Clamp: x > 9 => >=
survivors.txt: no such survivor: Admit: *
killed 4 of 6 mutants, among them 1 of 2 gates; 0 survivors are reviewed; 1 more did not compile
`
	if !strings.HasPrefix(out.String(), want) {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
	testkit.Must(t, run(t.Context(), &out, "# Equivalent.\nClamp: x > 9 => >=\n", []string{"p/p.go"}))
}

func TestNoScoreIsGivenOnFalseGrounds(t *testing.T) {
	inModule(t, gatedCode, strings.Replace(testCode, "!= 9", "!= 8", 1))
	var out strings.Builder
	testkit.WantError(t, run(t.Context(), &out, "", nil), "without any mutant")
	testkit.WantError(t, run(t.Context(), &out, "Clamp: *\n", nil), "no reason")
	testkit.WantError(t, run(t.Context(), &out, "", []string{"p/q.go"}), "not trusted code")
	inModule(t, strings.Replace(gatedCode, "// Gate: tested.", "// Gate: adrift.\n", 1), testCode)
	testkit.WantError(t, run(t.Context(), &out, "", nil), "no statement follows")
}
