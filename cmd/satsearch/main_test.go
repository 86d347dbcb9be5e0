package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/twori/twori/internal/test/testkit"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"satsearch": main}) }

func TestScripts(t *testing.T) {
	testkit.Scripts(t, func(env *testscript.Env) error {
		return os.CopyFS(filepath.Join(env.WorkDir, "5x24"), os.DirFS("../../proofs/5x24"))
	})
}
