//go:build wine

package windows

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/twori/twori/internal/test/testkit"
)

// In the scripts, $BIN holds the Windows commands and $HOST those for this machine.
func TestUnderWine(t *testing.T) {
	testkit.Need(t, "wine", "wineserver")
	bin, host, prefix := t.TempDir(), t.TempDir(), t.TempDir()
	buildForWine(t, bin)
	run(t, nil, "go", "build", "-o", host, "../../cmd/...")
	wine := startWine(t, prefix)
	testkit.Scripts(t, func(env *testscript.Env) error {
		env.Vars = append(env.Vars, wine...)
		env.Setenv("BIN", bin)
		env.Setenv("HOST", host)
		return nil
	})
}

// buildForWine builds the commands for Windows, and adds testdata/delete.go to satsearch.
func buildForWine(t *testing.T, bin string) {
	overlay := filepath.Join(t.TempDir(), "overlay.json")
	const added = `{"Replace": {"../../cmd/satsearch/wine.go": "testdata/delete.go"}}`
	testkit.Must(t, os.WriteFile(overlay, []byte(added), 0o600))
	run(t, []string{"GOOS=windows", "GOARCH=amd64"},
		"go", "build", "-overlay", overlay, "-ldflags=-checklinkname=0", "-o", bin, "../../cmd/...")
}

// startWine sets up a Windows that lasts as long as the test, and returns its environment.
func startWine(t *testing.T, prefix string) []string {
	env := []string{"WINEPREFIX=" + prefix, "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml=", "LC_ALL=C.UTF-8", "TMPDIR=" + t.TempDir()}
	// Wine's services would otherwise start with a script's first command, and hold its pipes open.
	run(t, env, "wineserver", "--persistent")
	t.Cleanup(func() { run(t, env, "wineserver", "--kill") })
	run(t, env, "wine", "wineboot", "--init")

	random := filepath.Join(prefix, "drive_c", "windows", "system32", "bcryptprimitives.dll")
	if _, err := os.Stat(random); err != nil {
		const linker = "x86_64-w64-mingw32-ld"
		testkit.Need(t, linker)
		run(t, nil, linker, "--shared", "--entry=0", "-o", random, "testdata/bcryptprimitives.def")
	}
	return env
}

// run sends the output to a file, as a daemon that a program leaves would hold a pipe open.
func run(t *testing.T, env []string, program string, args ...string) {
	t.Helper()
	log, err := os.CreateTemp("", "twori-wine-") //nolint:usetesting // It is also called during clean-up.
	testkit.Must(t, err)
	defer os.RemoveAll(log.Name())
	defer log.Close()
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), env...), log, log
	if err := cmd.Run(); err != nil {
		out, _ := os.ReadFile(log.Name())
		t.Fatalf("%v: %v\n%s", cmd, err, out)
	}
}
