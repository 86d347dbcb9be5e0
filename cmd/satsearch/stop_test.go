package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/twori/twori/internal/test/testkit"
)

// A session runs satsearch with a temporary folder of its own.
type session struct {
	*testing.T
	dir, tmp string
}

func newSession(t *testing.T) session {
	if runtime.GOOS != "linux" {
		t.Skip("this test finds child processes in /proc")
	}
	return session{t, t.TempDir(), t.TempDir()}
}

func (s session) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(s.Context(), "satsearch", args...)
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), "TMPDIR="+s.tmp)
	return cmd
}

// processes counts those that were started with the session's temporary folder.
func (s session) processes() (count int) {
	paths, _ := filepath.Glob("/proc/[0-9]*/environ")
	for _, path := range paths {
		if env, _ := os.ReadFile(path); bytes.Contains(env, []byte("TMPDIR="+s.tmp+"\x00")) {
			count++
		}
	}
	return count
}

func (s session) await(what string, holds func() bool) {
	s.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			s.Fatal("waited in vain for", what)
		}
	}
}

func (s session) wantNothingLeft() {
	s.Helper()
	s.await("the children to end", func() bool { return s.processes() == 0 })
	for _, dir := range []string{s.dir, s.tmp} {
		if entries, _ := os.ReadDir(dir); len(entries) > 0 {
			s.Errorf("left behind: %v", entries)
		}
	}
}

func TestInterruptLeavesNothing(t *testing.T) {
	s := newSession(t)
	cmd := s.command(strings.Fields("-R 10 -C 12 --engine sat --proof out -o torus.txt")...)
	testkit.Must(t, cmd.Start())
	s.await("a solver", func() bool { return s.processes() > 1 })
	testkit.Must(t, cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Errorf("ended with %v", err)
	}
	s.wantNothingLeft()
}

func TestTimeoutLeavesNothing(t *testing.T) {
	for _, args := range []string{"-R 10 -C 12 --engine sat", "-R 70 -C 72 --engine backtrack", "-R 70 -C 72"} {
		s := newSession(t)
		cmd := s.command(strings.Fields(fmt.Sprint(args, " --timeout 500ms --proof out"))...)
		if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 3 || !bytes.Contains(out, []byte("unknown")) {
			t.Errorf("%s: %v, %s", args, cmd.ProcessState, out)
		}
		s.wantNothingLeft()
	}
}
