// Package process runs child processes that never outlive their use.
package process

import (
	"errors"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// Run is cmd.Run for a command made with a context. Where the system has process
// groups, all that the child started ends with it.
func Run(cmd *exec.Cmd) error {
	// Linux signals a child when the thread that started it ends, so keep that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	isolate(cmd)
	cmd.Cancel = func() error { return kill(cmd.Process) }
	cmd.WaitDelay = 200 * time.Millisecond
	if err := cmd.Start(); err != nil {
		return err
	}
	err := cmd.Wait()
	_ = kill(cmd.Process) // It fails if nothing is left, which is the usual case.
	if errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	return err
}

// A Tail keeps the end of what is written to it, for an error message.
type Tail struct{ text []byte }

func (t *Tail) Write(p []byte) (int, error) {
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-300):]
	return len(p), nil
}

// String returns the text on one line.
func (t *Tail) String() string { return strings.Join(strings.Fields(string(t.text)), " ") }
