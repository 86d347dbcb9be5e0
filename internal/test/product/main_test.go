package product

import (
	"context"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// root is the module's folder, and bin holds the commands, built as make builds them.
var root, bin string

func TestMain(m *testing.M) {
	root, _ = filepath.Abs("../../..")
	bin, _ = os.MkdirTemp("", "twori-bin-")
	defer os.RemoveAll(bin)
	if out, err := shell(context.Background(), root, `go install ./cmd/...`).CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, out)
	}
	m.Run()
}

func shell(ctx context.Context, dir, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "sh", "-ec", line)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	return cmd
}
