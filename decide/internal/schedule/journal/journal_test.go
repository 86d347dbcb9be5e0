package journal

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/twori/twori/decide/internal/schedule"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

var (
	roots  = []schedule.Task{{Root: 0, Cube: []byte{0, 1}}, {Root: 1, Cube: []byte{0, 2}}}
	result = schedule.Result{Count: 7, Next: []schedule.Task{{Round: 1, Cube: []byte{0, 1, 2}}}}
)

// written returns a folder with both roots recorded, and the path and text of its log.
func written(tb testing.TB) (*Folder, string, []byte) {
	f, err := OpenFolder(tb.TempDir(), testkit.Sides(tb, 2, 3), torus.Restriction{}, true)
	testkit.Must(tb, err)
	tb.Cleanup(f.Close)
	j, err := f.Journal("job", roots)
	testkit.Must(tb, err)
	for _, task := range roots {
		testkit.Must(tb, j.Record(task, result))
	}
	testkit.Must(tb, j.Close())
	text, err := os.ReadFile(j.file.Name())
	testkit.Must(tb, err)
	return f, j.file.Name(), text
}

func TestDamageLosesRecordsButNeverChangesOne(t *testing.T) {
	f, path, text := written(t)
	count := func(data []byte) (intact int) {
		testkit.Must(t, os.WriteFile(path, data, 0o600))
		j, err := f.Journal("job", roots)
		testkit.Must(t, err)
		for _, task := range roots {
			for _, r := range j.Results(task) {
				if intact++; !reflect.DeepEqual(r, result) {
					t.Fatalf("%q reads as %+v", data, r)
				}
			}
		}
		return intact
	}
	for k := range text {
		flipped := append([]byte{}, text...)
		flipped[k] ^= 0x11
		if count(text[:k]) == 2 || count(flipped) == 2 {
			t.Fatalf("damage at byte %d went unnoticed", k)
		}
	}
	if count(append(text, "\x00\x00torn"...)) != 2 {
		t.Error("a torn tail cost a whole record")
	}
}

func TestOtherQuestionsAndSecondRunsAreRefused(t *testing.T) {
	f, _, _ := written(t)
	_, err := f.Journal("job", roots[:1])
	testkit.WantError(t, err, "another shape, encoding or list of cubes")
	_, err = OpenFolder(f.Dir, f.identity.Shape, torus.Restriction{}, true)
	testkit.WantError(t, err, "another run is using")
	for text, cause := range map[string]string{`{"format":1,"encoding":2}`: "encoding 2", `{"format":2}`: "format 2", "{": "damaged"} {
		testkit.Must(t, os.WriteFile(filepath.Join(f.Dir, "state.json"), []byte(text), 0o600))
		_, err = OpenFolder(f.Dir, f.identity.Shape, torus.Restriction{}, false)
		testkit.WantError(t, err, cause)
	}
}
