package prooffile

import (
	"encoding/binary"
	"strconv"

	"github.com/twori/twori/cnf"
)

// AppendText appends an LRAT step as a line of text.
func AppendText(b []byte, s *Step) []byte {
	b = append(strconv.AppendInt(b, s.ID, 10), ' ')
	if s.Delete {
		b = append(b, "d "...)
	} else {
		b = append(textList(b, s.Lits), ' ')
	}
	return append(textList(b, s.Hints), '\n')
}

func textList[T cnf.Lit | int64](b []byte, list []T) []byte {
	for _, n := range list {
		b = append(strconv.AppendInt(b, int64(n), 10), ' ')
	}
	return append(b, '0')
}

// AppendBinary appends an LRAT step in binary.
func AppendBinary(b []byte, s *Step) []byte {
	if s.Delete {
		return binaryList(append(b, 'd'), s.Hints)
	}
	b = binary.AppendUvarint(append(b, 'a'), 2*uint64(s.ID))
	return binaryList(binaryList(b, s.Lits), s.Hints)
}

func binaryList[T cnf.Lit | int64](b []byte, list []T) []byte {
	for _, n := range list {
		if n < 0 {
			b = binary.AppendUvarint(b, 2*uint64(-n)+1)
		} else {
			b = binary.AppendUvarint(b, 2*uint64(n))
		}
	}
	return append(b, 0)
}
