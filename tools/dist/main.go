// Dist builds the release archives and their checksums. It runs at the root of the module,
// and its arguments are the output folder, the version and the linker's flags.
package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twori/twori/internal/system/safefile"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 4 {
		log.Fatal("usage: dist FOLDER VERSION LDFLAGS")
	}
	if err := release(os.Args[1], os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func release(dir, version, ldflags string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			name := fmt.Sprintf("twori-%s-%s-%s", version, system, processor)
			files, err := contents([]string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}, ldflags)
			if err != nil {
				return err
			}
			pack, suffix := packTar, ".tar.gz"
			if system == "windows" {
				pack, suffix = packZip, ".zip"
			}
			var archive bytes.Buffer
			if err := pack(&archive, name, files); err != nil {
				return err
			}
			if err := safefile.WriteBytes(filepath.Join(dir, name+suffix), archive.Bytes()); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name+suffix)
		}
	}
	return safefile.WriteBytes(filepath.Join(dir, "SHA256SUMS"), sums.Bytes())
}

func runGo(env []string, args ...string) (string, error) {
	cmd := exec.CommandContext(context.Background(), "go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	return string(out), err
}

// contents builds the commands for one target, and adds the manual and the licences.
func contents(env []string, ldflags string) (files []file, err error) {
	bin, err := os.MkdirTemp("", "twori-dist-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(bin)
	if _, err := runGo(env, "build", "-trimpath", "-ldflags", "-s "+ldflags, "-o", bin, "./cmd/..."); err != nil {
		return nil, err
	}
	modules, err := runGo(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./cmd/...")
	if err != nil {
		return nil, err
	}
	sources := []source{{bin, "*", "", 0o755}, {".", "README.md", "", 0o644}, {".", "LICENSE", "", 0o644},
		{"docs", "*.md", "docs/", 0o644}, {"docs/img", "*", "docs/img/", 0o644}}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(modules))) {
		if path, dir, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			sources = append(sources, source{dir, "LICEN*", "licences/" + path + "/", 0o644})
		}
	}
	for _, s := range sources {
		more, err := s.read()
		if err != nil {
			return nil, err
		}
		files = append(files, more...)
	}
	return files, nil
}
