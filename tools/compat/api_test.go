//go:build compat

package compat

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
)

const (
	module  = "github.com/twori/twori"
	apidiff = "golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5"
)

func testAPI(t *testing.T, released, today version) {
	if changes := incompatibilities(t, released.source, today.source); changes != "" {
		t.Errorf("the exported API has incompatible changes:\n%s", changes)
	}
}

// incompatibilities is what apidiff prints. Its exit status is 0 whatever it finds.
func incompatibilities(t *testing.T, before, after string) string {
	exports := filepath.Join(t.TempDir(), "exports")
	run(t, before, 0, "go", "run", apidiff, "-m", "-w", exports, module)
	return run(t, after, 0, "go", "run", apidiff, "-m", "-incompatible", exports, module)
}

func TestAChangedSignatureIsNoticed(t *testing.T) {
	declaring := func(code string) string {
		dir := t.TempDir()
		testkit.Must(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module "+module+"\n"), 0o600))
		testkit.Must(t, os.WriteFile(filepath.Join(dir, "a.go"), []byte("package twori\n"+code), 0o600))
		return dir
	}
	changes := incompatibilities(t, declaring("func Changed() {}"), declaring("func Changed(int) {}\nfunc Added() {}"))
	if !strings.Contains(changes, "Changed") || strings.Contains(changes, "Added") {
		t.Errorf("apidiff reports %q", changes)
	}
}
