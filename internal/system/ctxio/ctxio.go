// Package ctxio makes streams fail once a context is done, so that code which
// only reads and writes can be stopped without knowing of contexts.
package ctxio

import (
	"context"
	"io"
)

type reader struct {
	ctx context.Context
	r   io.Reader
}

func (r reader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.r.Read(p)
}

// Reader returns r, failing with the context's error once that is done.
func Reader(ctx context.Context, r io.Reader) io.Reader { return reader{ctx, r} }

type writer struct {
	ctx context.Context
	w   io.Writer
}

func (w writer) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}

// Writer returns w, failing with the context's error once that is done.
func Writer(ctx context.Context, w io.Writer) io.Writer { return writer{ctx, w} }
