package product

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
)

// layers lists packages from the top down. None may depend on an earlier one.
var layers = strings.Fields("decide draw decide/internal/symmetric/cover internal/search tworus generated cycles graphs proofs solver decode encode cnf torus")

func TestImportsPointOneWay(t *testing.T) {
	for k, layer := range layers {
		out, err := shell(t.Context(), root, "go list -deps ./"+layer).Output()
		testkit.Must(t, err)
		forbidden := append(slices.Clone(layers[:k]), "cmd/internal/cli", "internal/test/oracle")
		if layer == "proofs" {
			forbidden = append(forbidden, "solver")
		}
		for _, other := range forbidden {
			if strings.Contains(string(out), "/twori/"+other+"\n") {
				t.Errorf("%s depends on %s", layer, other)
			}
		}
	}
}

func TestTheSizeOfTheTrustedCodeIsCurrent(t *testing.T) {
	page := pages(t)[filepath.Join(root, "docs", "architecture.md")]
	rows := matches("(?m)^\\| [^|]+ \\| (`[^|]+\\.go` \\| \\d+) \\|$", page)
	if len(rows) == 0 {
		t.Fatal("the page has no table of trusted code")
	}
	for _, row := range rows {
		lines := 0
		for _, name := range matches("`([^`]+)`", row) {
			text, err := os.ReadFile(filepath.Join(root, name))
			testkit.Must(t, err)
			lines += strings.Count(string(text), "\n")
		}
		if !strings.HasSuffix(row, fmt.Sprintf("| %d", lines)) {
			t.Errorf("%s should be %d", row, lines)
		}
	}
}
