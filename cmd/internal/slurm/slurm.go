// Package slurm runs the parts of a search as a Slurm job array. Slurm does all the
// scheduling. The parts report through the shared state folder, so nothing here
// depends on how a task ended.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/twori/twori/decide"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/process"
	"github.com/twori/twori/internal/system/safefile"
)

// MaxParts is the largest array that Slurm takes by default.
const MaxParts = 1000

// retries is how often in a row a failed look at the queue is repeated.
const retries = 9

// ErrDetached means that the array is in the queue, and was not waited for.
var ErrDetached = errors.New("the job array is in the queue")

// An Array is a [decide.Cluster].
type Array struct {
	StateDir string   // absolute
	Command  []string // does a part, once it is given --engine, --jobs and --part
	Options  []string // the user's own, for sbatch
	Count    int      // of parts
	Throttle int      // the most tasks that run at once, or 0 for any number
	Detach   bool
	Note     func(string)
}

// Ready refuses an array that could not be submitted.
func (a *Array) Ready() error {
	if a.Count > MaxParts {
		return refuse.Errorf("%d parts are past the limit of %d for a job array", a.Count, MaxParts)
	}
	if err := checkOptions(a.Options); err != nil {
		return err
	}
	for _, program := range []string{"sbatch", "squeue"} {
		if _, err := exec.LookPath(program); err != nil {
			return refuse.Errorf("--slurm needs %s on the PATH; without Slurm, run each --part yourself", program)
		}
	}
	return nil
}

// Parts returns the size of a full array.
func (a *Array) Parts() int { return a.Count }

func (a *Array) path(name string) string { return filepath.Join(a.StateDir, "slurm", name) }

// Run submits the parts, unless an earlier array is still there, and waits.
func (a *Array) Run(ctx context.Context, engine decide.Engine, parts []int, poll func()) error {
	last, _ := os.ReadFile(a.path("job"))
	job := jobID.FindString(string(last))
	queued, err := isQueued(ctx, job)
	if err != nil {
		return err
	}
	if queued {
		a.Note("job " + job + " is still in the queue")
	} else {
		job, err = a.submit(ctx, engine, parts)
	}
	if err != nil {
		return err
	}
	if a.Detach {
		return ErrDetached
	}
	for wait, failures := time.Second, 0; ; wait = min(wait*5/4, 30*time.Second) {
		select {
		case <-ctx.Done():
			a.Note("job " + job + " goes on; the same command waits for it again, and scancel ends it")
			return ctx.Err()
		case <-time.After(wait):
		}
		queued, err = isQueued(ctx, job)
		// A busy controller drops a request now and then.
		if err != nil && failures < retries {
			failures++
			continue
		}
		failures = 0
		poll()
		if !queued {
			return err
		}
	}
}

// jobID is what sbatch --parsable prints: a number, and perhaps a cluster.
var jobID = regexp.MustCompile(`(?m)^\d+(;[\w.-]+)?$`)

func (a *Array) submit(ctx context.Context, engine decide.Engine, parts []int) (string, error) {
	script := a.path("job.sh")
	if err := os.MkdirAll(filepath.Dir(script), 0o777); err != nil {
		return "", err
	}
	if err := safefile.WriteBytes(script, []byte(a.script(engine))); err != nil {
		return "", err
	}
	indexes := make([]string, len(parts))
	for k, part := range parts {
		indexes[k] = strconv.Itoa(part)
	}
	array := "--array=" + strings.Join(indexes, ",")
	if a.Throttle > 0 {
		array += "%" + strconv.Itoa(a.Throttle)
	}
	// Later options win, so the user's override our defaults. The script writes its own
	// log, as Slurm would expand a % in the folder's name. --parsable comes twice, as a
	// last option that lacks its value swallows the next word.
	out, err := run(ctx, "sbatch", slices.Concat([]string{"--job-name=twori", "--output=/dev/null", "--parsable"}, a.Options,
		[]string{"--parsable", array, script})...)
	if err != nil {
		return "", err
	}
	job := jobID.FindString(out)
	if job == "" {
		return "", fmt.Errorf("sbatch printed no job number, but %.200q", out)
	}
	a.Note(fmt.Sprintf("submitted job %s with %d tasks", job, len(parts)))
	return job, safefile.WriteBytes(a.path("job"), []byte(job+"\n"))
}

func (a *Array) script(engine decide.Engine) string {
	words := make([]string, len(a.Command))
	for k, word := range a.Command {
		words[k] = quote(word)
	}
	return fmt.Sprintf(`#!/bin/sh
exec >%s"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log" 2>&1
exec %s --engine %s --jobs "${SLURM_CPUS_PER_TASK:-1}" --part "$SLURM_ARRAY_TASK_ID/%d"
`, quote(a.path("")+"/"), strings.Join(words, " "), engine, a.Count)
}

// quote makes any text one word of the shell. A carriage return is kept from its
// line feed, since sbatch refuses a script with DOS line ends.
func quote(text string) string {
	return "'" + strings.NewReplacer("'", `'\''`, "\r", "\r''").Replace(text) + "'"
}

func isQueued(ctx context.Context, job string) (bool, error) {
	if job == "" {
		return false, nil
	}
	number, cluster, _ := strings.Cut(job, ";")
	args := []string{"--noheader", "--format=%F", "--jobs=" + number}
	if cluster != "" {
		args = append(args, "--clusters="+cluster)
	}
	out, err := run(ctx, "squeue", args...)
	if err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return false, nil // Slurm forgets a job some minutes after its end.
	}
	return slices.Contains(strings.Fields(out), number), err
}

func run(ctx context.Context, program string, args ...string) (string, error) {
	var out strings.Builder
	var notes process.Tail
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = withoutConflicts(program, os.Environ())
	cmd.Stdout, cmd.Stderr = &out, &notes
	if err := process.Run(cmd); err != nil {
		return "", cmp.Or(ctx.Err(), fmt.Errorf("%s failed (%w): %s", program, err, &notes))
	}
	return out.String(), nil
}
