package report

import (
	"fmt"
	"io"
	"math/big"

	"github.com/twori/twori/tworus"
)

// WriteColumns streams a range of a tworus. The formats that go by rows run through
// the range twice, so that nothing is stored.
func WriteColumns(w io.Writer, source tworus.Source, spelling Spelling, from, count *big.Int) error {
	if spelling.Format == "raw" {
		return copyBig(w, source.Reader(tworus.Raw, from), new(big.Int).Lsh(count, 1))
	}
	fields := fmt.Sprintf(`"shape":{"symbols":%d,"rows":2,"columns":%v,"window_rows":2,"window_columns":%d},"from":%v,"count":%v`,
		source.N(), tworus.Width(source), source.N()/2, from, count)
	layouts := []tworus.Layout{tworus.TopRow, tworus.BottomRow}
	return spelling.writeRows(w, fields, len(layouts), func(i int, w io.Writer) error {
		return copyBig(w, source.Reader(layouts[i], from), count)
	})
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
