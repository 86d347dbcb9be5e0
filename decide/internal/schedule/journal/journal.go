package journal

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/safefile"
)

const (
	// A record reaches the system at once, and so survives kill -9. It is synced to
	// the disk at this pace, as some searches finish thousands of tasks a second.
	syncInterval = 50 * time.Millisecond

	maxLine = 1 << 24
)

// A record is a line. The first of a file has only the plan.
type record struct {
	// Plan is a digest of the question and of its roots in their order. What a finished
	// task means depends on all of them.
	Plan   string           `json:"plan,omitempty"`
	Task   *schedule.Task   `json:"task,omitempty"`
	Result *schedule.Result `json:"result,omitempty"`
}

// A Journal holds the finished tasks of one job. It may be used from many goroutines.
type Journal struct {
	dir, plan string

	mu      sync.Mutex
	results map[string][]schedule.Result
	found   []schedule.Task  // the tasks that have a torus
	read    map[string]int64 // by file: how far it was read
	file    *os.File
	synced  time.Time
}

// Journal reads all that is recorded for the job with a name and roots.
func (f *Folder) Journal(name string, roots []schedule.Task) (*Journal, error) {
	digest := sha256.New()
	f.identity.describe(digest, name)
	for _, t := range roots {
		if !t.Probe {
			_, _ = fmt.Fprintln(digest, key(t))
		}
	}
	j := &Journal{dir: filepath.Join(f.Dir, name), plan: fmt.Sprintf("%x", digest.Sum(nil)), results: map[string][]schedule.Result{}, read: map[string]int64{}}
	if err := os.MkdirAll(j.dir, 0o777); err != nil {
		return nil, err
	}
	return j, j.Refresh()
}

// describe writes what a job's tasks depend on. Released logs hold the digest of this text.
func (id identity) describe(w io.Writer, name string) {
	s := id.Shape
	_, _ = fmt.Fprintln(w, name, id.Encoding, s.Symbols, s.Rows, s.Columns, s.WindowRows, s.WindowColumns, family.Unlimited(family.Of(s)))
	if id.Format > 1 {
		_, _ = fmt.Fprintln(w, s.Family())
	}
}

func key(t schedule.Task) string {
	return fmt.Sprintf("%t %d %d %x %x", t.Probe, t.Root, t.Round, t.Cube, t.From)
}

// Refresh reads what other processes have added.
func (j *Journal) Refresh() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	entries, err := os.ReadDir(j.dir)
	for _, entry := range entries {
		path := filepath.Join(j.dir, entry.Name())
		if err == nil && entry.Type().IsRegular() && strings.HasSuffix(path, ".log") && (j.file == nil || path != j.file.Name()) {
			err = j.load(path)
		}
	}
	return err
}

func (j *Journal) load(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	lines := bufio.NewScanner(io.NewSectionReader(f, j.read[path], 1<<62))
	lines.Buffer(nil, maxLine)
	lines.Split(func(data []byte, _ bool) (int, []byte, error) {
		end := bytes.IndexByte(data, '\n') + 1 // An unfinished line waits for the next time.
		if end == 0 {
			return 0, nil, nil
		}
		return end, data[:end], nil
	})
	for lines.Scan() {
		r, ok := parse(lines.Bytes())
		switch first := j.read[path] == 0; {
		case first && (!ok || r.Plan == ""):
			return nil // Without its plan, nothing says what the file is about.
		case first && r.Plan != j.plan:
			return refuse.Errorf("%s is from another shape, encoding or list of cubes; choose another folder", path)
		case ok && r.Task != nil && r.Result != nil:
			j.remember(*r.Task, *r.Result)
		}
		j.read[path] += int64(len(lines.Bytes()))
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return nil
	}
	return lines.Err()
}

func parse(line []byte) (r record, ok bool) {
	sum, text, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" "))
	ok = string(sum) == checksum(text) && json.Unmarshal(text, &r) == nil
	return r, ok
}

func checksum(text []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) }

func (j *Journal) remember(t schedule.Task, r schedule.Result) {
	j.results[key(t)] = append(j.results[key(t)], r)
	if r.Torus != nil {
		j.found = append(j.found, t)
	}
}

// Results lists what was recorded for a task, which may have been done more than once.
func (j *Journal) Results(t schedule.Task) []schedule.Result {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.results[key(t)]
}

// Found lists the recorded tasks that have a torus.
func (j *Journal) Found() []schedule.Task {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.found
}

// Record adds a finished task.
func (j *Journal) Record(t schedule.Task, r schedule.Result) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	err := j.start()
	if err == nil {
		err = j.append(record{Task: &t, Result: &r})
	}
	if err == nil && time.Since(j.synced) >= syncInterval {
		err, j.synced = j.file.Sync(), time.Now()
	}
	if err != nil {
		return fmt.Errorf("cannot record a finished cube: %w; the same command goes on once that is put right", err)
	}
	return nil
}

func (j *Journal) start() (err error) {
	if j.file != nil {
		return nil
	}
	if j.file, err = os.OpenFile(filepath.Join(j.dir, rand.Text()+".log"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return err
	}
	safefile.SyncDir(j.dir)
	return j.append(record{Plan: j.plan})
}

func (j *Journal) append(r record) error {
	text, err := json.Marshal(r)
	if err == nil {
		_, err = fmt.Fprintf(j.file, "%s %s\n", checksum(text), text)
	}
	return err
}

// Close makes the last records durable.
func (j *Journal) Close() error {
	if j.file == nil {
		return nil
	}
	return errors.Join(j.file.Sync(), j.file.Close())
}
