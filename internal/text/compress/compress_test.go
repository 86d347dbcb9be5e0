package compress_test

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/internal/text/compress"
)

const text = "p cnf 2 2\n1 -2 0\n2 0\n"

var programs = map[string]string{"f.gz": "gzip", "f.cnf.xz": "xz", "F.BZ2": "bzip2"}

func pack(tb testing.TB, name, content string) []byte {
	var b bytes.Buffer
	w, err := compress.Writer(name, &b)
	testkit.Must(tb, err)
	_, err = io.WriteString(w, content)
	testkit.Must(tb, err)
	testkit.Must(tb, w.Close())
	return b.Bytes()
}

func unpack(data []byte) (string, error) {
	r, err := compress.Reader(bufio.NewReader(bytes.NewReader(data)))
	if err != nil {
		return "", err
	}
	content, err := io.ReadAll(r)
	return string(content), err
}

func noise() string {
	data := make([]byte, 100_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for name := range programs {
		for _, content := range []string{"", text, noise()} {
			data := pack(t, name, content)
			got, err := unpack(slices.Concat(data, data))
			if err != nil || got != content+content || string(data) == content {
				t.Errorf("%s, twice %d bytes: read %d, %v", name, len(content), len(got), err)
			}
		}
	}
}

func TestOtherNamesAndContentPassThrough(t *testing.T) {
	const letters = "BZh9\nZh9B\nh9BZ\n"
	if got, err := unpack(pack(t, "xz.txt", letters)); err != nil || got != letters {
		t.Errorf("got %q, %v", got, err)
	}
	for name, want := range map[string]string{"a.csv.GZ": "a.csv", "a.xz": "a", "a.csv": "a.csv"} {
		if got := compress.TrimSuffix(name); got != want {
			t.Errorf("%s is trimmed to %s", name, got)
		}
	}
	_, err := unpack([]byte("\x28\xb5\x2f\xfd"))
	testkit.WantError(t, err, "zstd")
}

func TestTheUsualProgramsAgree(t *testing.T) {
	testkit.Need(t, "gzip", "xz", "bzip2")
	run := func(input []byte, command string) []byte {
		words := strings.Fields(command)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Stdin = bytes.NewReader(input)
		out, err := cmd.Output()
		testkit.Must(t, err)
		return out
	}
	content := noise() + strings.Repeat(text, 1000)
	for name, program := range programs {
		if string(run(pack(t, name, content), program+" -d")) != content {
			t.Errorf("%s reads something else", program)
		}
	}
	for _, command := range []string{"gzip", "bzip2 -1", "xz -9", "xz -1 -T2 --block-size=30000", "xz -1 --check=none", "xz -1 --check=sha256"} {
		if got, err := unpack(run([]byte(content), command)); err != nil || got != content {
			t.Errorf("%s: read %d bytes, %v", command, len(got), err)
		}
	}
}

func TestAFileCutAnywhereIsRefused(t *testing.T) {
	for name, format := range programs {
		data := pack(t, name, text)
		for end := 10; end < len(data); end++ {
			_, err := unpack(data[:end])
			if !refuse.Is(err) || !strings.Contains(err.Error(), format) {
				t.Errorf("%s cut to %d of %d bytes: %v", name, end, len(data), err)
			}
		}
	}
}

func TestALargeDictionaryIsRefusedInAnyBlock(t *testing.T) {
	for _, header := range []string{
		"\x02\x00\x21\x01\x22\x00\x00\x00",
		"\x02\xc0\x19\x95\x01\x21\x01\x22", // with both sizes
	} {
		greedy := pack(t, "f.xz", text)
		copy(greedy[12:], binary.LittleEndian.AppendUint32([]byte(header), crc32.ChecksumIEEE([]byte(header))))
		padded := slices.Concat(pack(t, "f.xz", noise()), make([]byte, 8))
		_, err := unpack(padded)
		testkit.Must(t, err)
		for _, before := range [][]byte{nil, padded} {
			_, err := unpack(slices.Concat(before, greedy))
			testkit.WantError(t, err, "dictionary of 512 MiB is past the limit")
		}
	}
}

func FuzzReader(f *testing.F) {
	for name := range programs {
		f.Add(pack(f, name, text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := compress.Reader(bufio.NewReader(bytes.NewReader(data)))
		if err == nil {
			_, err = io.Copy(io.Discard, io.LimitReader(r, 1<<20))
		}
		if err != nil && !refuse.Is(err) {
			t.Errorf("%v is no refusal", err)
		}
	})
}
