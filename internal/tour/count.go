package tour

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// A Count is a number of rounds. For n = 35 a cycle has about 2^112.
type Count struct{ High, Low uint64 }

func (a Count) add(b Count) Count {
	low, carry := bits.Add64(a.Low, b.Low, 0)
	return Count{a.High + b.High + carry, low}
}

func (a Count) sub(b Count) Count {
	low, borrow := bits.Sub64(a.Low, b.Low, 0)
	return Count{a.High - b.High - borrow, low}
}

// below is 1 if a < b and otherwise 0, without a branch.
func (a Count) below(b Count) int {
	_, borrow := bits.Sub64(a.Low, b.Low, 0)
	_, borrow = bits.Sub64(a.High, b.High, borrow)
	return int(borrow)
}

func (a Count) half() Count { return Count{a.High >> 1, a.High<<63 | a.Low>>1} }

// Big returns the count as a big integer.
func (a Count) Big() *big.Int {
	return new(big.Int).SetBytes(binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(nil, a.High), a.Low))
}

// CountOf converts a number below 2^128.
func CountOf(x *big.Int) Count {
	buf := x.FillBytes(make([]byte, 16))
	return Count{binary.BigEndian.Uint64(buf), binary.BigEndian.Uint64(buf[8:])}
}
