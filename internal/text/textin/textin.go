// Package textin undoes the wrappings in which users' files arrive: compression, a
// byte-order mark, UTF-16 and UTF-32.
package textin

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/twori/twori/internal/refuse"
	"github.com/twori/twori/internal/system/memory"
	"github.com/twori/twori/internal/text/compress"
)

// BufferSize is how far the returned readers can peek.
const BufferSize = 1 << 16

// Unzip returns the content of r, decompressed if it is gzip, xz or bzip2.
func Unzip(r io.Reader) (*bufio.Reader, error) {
	content, err := compress.Reader(bufio.NewReaderSize(r, BufferSize))
	if err != nil {
		return nil, err
	}
	return bufio.NewReaderSize(content, BufferSize), nil
}

// Decode returns text as UTF-8 without a byte-order mark. Without a mark,
// UTF-16 is known by the zero bytes of its first two characters.
func Decode(in *bufio.Reader) *bufio.Reader {
	// A short first line from a terminal or a program must not wait for more.
	_, _ = in.Peek(1)
	head, _ := in.Peek(min(in.Buffered(), 4))
	if !bytes.HasSuffix(head, []byte("\n")) {
		head, _ = in.Peek(4)
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var enc encoding.Encoding
	switch {
	case starts("\xef\xbb\xbf"):
		_, _ = in.Discard(3)
		return in
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		enc = utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), isBareUTF16(head, 0, 1):
		enc = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), isBareUTF16(head, 1, 0):
		enc = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return in
	}
	return bufio.NewReaderSize(enc.NewDecoder().Reader(in), BufferSize)
}

// isBareUTF16 recognises UTF-16 that has no mark by two characters whose high bytes are zero,
// as those of ASCII are. low and high are the places of a character's two bytes.
func isBareUTF16(head []byte, low, high int) bool {
	narrow := func(char []byte) bool { return char[low] != 0 && char[high] == 0 }
	return len(head) == 4 && narrow(head[:2]) && narrow(head[2:])
}

// Open is [Unzip] and then [Decode].
func Open(r io.Reader) (*bufio.Reader, error) {
	in, err := Unzip(r)
	if err != nil {
		return nil, err
	}
	return Decode(in), nil
}

// ReadAll returns all of r, or refuses it as soon as it passes limit bytes, or fewer
// under a cap on memory.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	limit = memory.Limit(limit)
	data := make([]byte, 0, 4096)
	for len(data) <= limit {
		if len(data) == cap(data) {
			size := 4 * len(data)
			// Large input gets all its room at once, as copying would double its cost.
			// The pages that it never reaches are never resident.
			if size > 1<<22 {
				size = limit + 1
			}
			room := make([]byte, size)
			memory.PreferHugePages(room)
			data = append(room[:0], data...)
		}
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		ended := errors.Is(err, io.EOF)
		if ended && len(data) <= limit {
			return data, nil
		}
		if err != nil && !ended {
			return nil, refuse.Errorf("%w", err)
		}
	}
	return nil, refuse.Limitf("the content is past the limit of %d MB", limit/1_000_000)
}
