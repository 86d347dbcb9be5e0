// Package compress reads and writes gzip, xz and bzip2. Input is known by its
// first bytes, and output by its name.
package compress

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"

	"github.com/dsnet/compress/bzip2"
	"github.com/ulikunitz/xz"
)

var writers = map[string]func(io.Writer) (io.WriteCloser, error){
	".gz":  func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	".xz":  func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	".bz2": func(w io.Writer) (io.WriteCloser, error) { return bzip2.NewWriter(w, nil) },
}

// Writer compresses into w if the file's name ends in .gz, .xz or .bz2, in any
// case, and otherwise passes the bytes on. Close ends the data, but leaves w open.
func Writer(name string, w io.Writer) (io.WriteCloser, error) {
	open, ok := writers[strings.ToLower(filepath.Ext(name))]
	if !ok {
		return plain{w}, nil
	}
	return open(w)
}

// TrimSuffix returns a file's name without the ending that makes [Writer]
// compress. What is left tells the format of the content.
func TrimSuffix(name string) string {
	ending := filepath.Ext(name)
	if writers[strings.ToLower(ending)] == nil {
		return name
	}
	return strings.TrimSuffix(name, ending)
}

type plain struct{ io.Writer }

func (plain) Close() error { return nil }
