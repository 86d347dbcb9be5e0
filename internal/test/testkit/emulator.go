package testkit

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// emulated adds a step to a script's setup if TWORI_EMULATOR names the emulator that runs
// the tests. A shell cannot start a foreign binary, so each command gets a wrapper in PATH.
func emulated(t *testing.T, setup func(*testscript.Env) error) func(*testscript.Env) error {
	if os.Getenv("TWORI_EMULATOR") == "" {
		return setup
	}
	commands := filepath.SplitList(os.Getenv("PATH"))[0] // where testscript.Main has put them
	entries, err := os.ReadDir(commands)
	Must(t, err)
	wrappers := t.TempDir()
	for _, entry := range entries {
		script := fmt.Sprintf("#!/bin/sh\nexec '%s' '%s' \"$@\"\n", os.Getenv("TWORI_EMULATOR"), filepath.Join(commands, entry.Name()))
		Must(t, os.WriteFile(filepath.Join(wrappers, entry.Name()), []byte(script), 0o700))
	}
	return func(env *testscript.Env) error {
		env.Setenv("PATH", wrappers+string(os.PathListSeparator)+env.Getenv("PATH"))
		if setup == nil {
			return nil
		}
		return setup(env)
	}
}
