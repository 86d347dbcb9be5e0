package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/solver"
)

func TestThePageIsCurrent(t *testing.T) {
	page, err := os.ReadFile("../../docs/atlas.md")
	testkit.Must(t, err)
	var fresh strings.Builder
	testkit.Must(t, atlas{"../../proofs", time.Minute, solver.Embedded()}.smallTables(t.Context(), &fresh))
	if !strings.HasSuffix(string(page), fresh.String()) || !strings.Contains(string(page), strings.ReplaceAll(introduction, "TIMEOUT", shapeTimeout.String())) {
		t.Error("the introduction or the tables up to n = 5 are stale; run make atlas")
	}
	stored, _ := filepath.Glob("../../proofs/*/manifest.json")
	for _, path := range stored {
		if link := fmt.Sprintf("(../proofs/%s)", filepath.Base(filepath.Dir(path))); !strings.Contains(string(page), link) {
			t.Errorf("the page has no link %s; run make atlas", link)
		}
	}
}

func TestOnlyACheckedCertificateStandsInForAnAnswer(t *testing.T) {
	hurried, s := atlas{t.TempDir(), time.Nanosecond, solver.Embedded()}, testkit.Sides(t, 6, 840)
	if e, err := hurried.settle(t.Context(), s); e.Status != decide.Unknown || err != nil {
		t.Errorf("with nothing stored: %s, %v", e.Status, err)
	}
	dir := filepath.Join(hurried.stored, "6x840")
	testkit.Must(t, os.CopyFS(dir, os.DirFS("../../proofs/6x840")))
	if e, err := hurried.settle(t.Context(), s); e.Status != decide.Exists || err != nil {
		t.Errorf("with a stored torus: %s, %v", e.Status, err)
	}
	testkit.Must(t, os.Truncate(filepath.Join(dir, "torus.txt"), 2000))
	_, err := hurried.settle(t.Context(), s)
	testkit.WantError(t, err, "checksum")
}
