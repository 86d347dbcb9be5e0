package cli

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/text/textin"
)

// inputs holds the files that the command reads. They are compared by identity, which
// sees through links and redirection.
var inputs []fs.FileInfo

// Protect keeps outputs from replacing an input that is not opened by [Read].
func Protect(path string) { protect(os.Stat(path)) }

func protect(info fs.FileInfo, err error) {
	if err == nil {
		inputs = append(inputs, info)
	}
}

// checkReplaceable refuses to lose an input, or a file of another kind.
func checkReplaceable(path string, kind Kind) error {
	info, err := os.Stat(path)
	switch {
	case err != nil || !info.Mode().IsRegular():
		return nil //nolint:nilerr // There is nothing to lose, and writing names any fault.
	case slices.ContainsFunc(inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) }):
		return refuse.Errorf("will not overwrite %s, which is an input; choose another name", path)
	case info.Size() == 0 || standardStream(path) != nil:
		return nil
	}
	head, err := readHead(path)
	if err != nil {
		return refuse.Errorf("will not overwrite %s, as its kind is unknown: %w; remove it or choose another name", path, err)
	}
	cut := len(head) == headSize
	blank := !cut && len(bytes.TrimSpace(head)) == 0
	if blank || kind.starts(head, cut) {
		return nil
	}
	return refuse.Errorf("will not overwrite %s, which is not %s; remove it or choose another name", path, kind.name)
}

const headSize = 1 << 16

func readHead(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	in, err := textin.Unzip(f)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(in, headSize))
}

// standardStream returns the stream behind a name such as /dev/stdout, or nil. If the
// shell sent that to a file, replacing the file would lose all else that goes there.
func standardStream(path string) io.Writer {
	info, err := os.Stat(path)
	leadsTo := func(stream *os.File) bool {
		open, err := stream.Stat()
		return err == nil && os.SameFile(open, info)
	}
	switch {
	case err != nil || !info.Mode().IsRegular():
		return nil
	case leadsTo(os.Stdout):
		return Stdout
	case leadsTo(os.Stderr):
		return os.Stderr
	}
	return nil
}
