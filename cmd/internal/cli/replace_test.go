package cli_test

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"path/filepath"
	"testing"

	"github.com/twori/twori/cmd/internal/cli"
	"github.com/twori/twori/internal/test/testkit"
)

func TestAPictureDoesNotReplaceAGridSavedAsPNG(t *testing.T) {
	grid := image.NewGray(image.Rect(0, 0, 2, 1))
	grid.Set(1, 0, color.White)
	path := filepath.Join(t.TempDir(), "grid.png")
	testkit.Must(t, cli.Write(t.Context(), path, cli.Picture, func(w io.Writer) error { return png.Encode(w, grid) }))
	testkit.WantError(t, cli.Writable(path, cli.Picture), "not a picture")
}

func TestEachCompressionReplacesOnlyItsOwnKind(t *testing.T) {
	for _, name := range []string{"f.gz", "f.xz", "f.bz2"} {
		path := filepath.Join(t.TempDir(), name)
		testkit.Must(t, cli.Write(t.Context(), path, cli.Formula, func(w io.Writer) error {
			_, err := io.WriteString(w, "p cnf 1 1\n1 0\n")
			return err
		}))
		testkit.Must(t, cli.Writable(path, cli.Formula))
		testkit.WantError(t, cli.Writable(path, cli.Proof), "not a proof")
	}
}
