package tworus

import (
	"github.com/twori/twori/generated/tworus11"
	"github.com/twori/twori/generated/tworus13"
	"github.com/twori/twori/generated/tworus15"
	"github.com/twori/twori/generated/tworus3"
	"github.com/twori/twori/generated/tworus5"
	"github.com/twori/twori/generated/tworus7"
	"github.com/twori/twori/generated/tworus9"
)

var generatedFill = map[int]func([]byte, uint64) uint64{
	3: tworus3.Fill, 5: tworus5.Fill, 7: tworus7.Fill, 9: tworus9.Fill, 11: tworus11.Fill, 13: tworus13.Fill, 15: tworus15.Fill,
}

// A fillReader serves bytes from generated code, which writes whole columns.
type fillReader struct {
	fill   func([]byte, uint64) uint64
	column uint64
	split  [2]byte // a column of which only the top was read, if half is set
	half   bool
}

func (r *fillReader) Read(p []byte) (int, error) {
	dst := p
	if r.half && len(dst) > 0 {
		dst[0], dst, r.half = r.split[1], dst[1:], false
	}
	r.column = r.fill(dst, r.column)
	if len(dst)%2 == 1 {
		r.column = r.fill(r.split[:], r.column)
		dst[len(dst)-1], r.half = r.split[0], true
	}
	return len(p), nil
}
