package report

import (
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/twori/twori/tworus"
)

// ColumnFormats lists the formats of WriteColumns. The first is the default.
var ColumnFormats = []string{"text", "csv", "json", "raw"}

// WriteColumns streams a range of a tworus. The formats that go by rows run through
// the range twice, so that nothing is stored.
func WriteColumns(w io.Writer, source tworus.Source, format string, from, count *big.Int) error {
	before, between, after, rows := "", "\n", "\n", w
	switch format {
	case "raw":
		return copyBig(w, source.Reader(tworus.Raw, from), new(big.Int).Lsh(count, 1))
	case "json":
		n, width := source.N(), tworus.Width(source)
		before = fmt.Sprintf(`{"format":1,"shape":{"symbols":%d,"rows":2,"columns":%v,"window_rows":2,"window_columns":%d},"from":%v,"count":%v,"torus":["`,
			n, width, n/2, from, count)
		between, after = `","`, "\"]}\n"
	}
	for _, part := range []struct {
		text   string
		layout tworus.Layout
	}{{before, tworus.TopRow}, {between, tworus.BottomRow}} {
		if format == "csv" {
			rows = &commas{w: w}
		}
		if _, err := io.WriteString(w, part.text); err != nil {
			return err
		}
		if err := copyBig(rows, source.Reader(part.layout, from), count); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, after)
	return err
}

// copyBig is io.CopyN for any size. Its buffer is large enough to hide the cost of
// a system call, and small enough to stay in the cache.
func copyBig(w io.Writer, r io.Reader, size *big.Int) error {
	buf := make([]byte, 1<<17)
	chunks, rest := new(big.Int).QuoRem(size, big.NewInt(int64(len(buf))), new(big.Int))
	for one := big.NewInt(1); chunks.Sign() >= 0; chunks.Sub(chunks, one) {
		if chunks.Sign() == 0 {
			buf = buf[:rest.Int64()]
		}
		if _, err := io.ReadFull(r, buf); err != nil {
			return err
		}
		if _, err := w.Write(buf); err != nil {
			return err
		}
	}
	return nil
}

// commas turns a packed row into decimal numbers.
type commas struct {
	w       io.Writer
	buf     []byte
	started bool
}

func (c *commas) Write(p []byte) (int, error) {
	c.buf = c.buf[:0]
	for _, symbol := range p {
		if c.started {
			c.buf = append(c.buf, ',')
		}
		c.started = true
		if symbol <= '9' {
			c.buf = append(c.buf, symbol)
		} else {
			c.buf = strconv.AppendInt(c.buf, int64(symbol-'a'+10), 10)
		}
	}
	_, err := c.w.Write(c.buf)
	return len(p), err
}
