package prooffile

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
)

// A wrong guess in this file can reject a good proof, but never accept a bad
// one: whatever is read has to pass the checker.

// isBinary looks for the zero byte that ends each binary step, since a binary
// deletion can start exactly like text.
func isBinary(head []byte) bool {
	if bytes.HasPrefix(head, []byte("d\x00 \x00")) { // text in UTF-16
		return false
	}
	binaryDeletion := bytes.HasPrefix(head, []byte("d")) && bytes.IndexByte(head, 0) >= 0
	return bytes.HasPrefix(head, []byte("a")) || binaryDeletion
}

// firstWords splits the first line that is neither blank nor a comment.
func firstWords(head []byte) []string {
	for line := range strings.FieldsFuncSeq(string(head), func(r rune) bool { return r == '\n' || r == '\r' }) {
		words := strings.Fields(line)
		if len(words) > 0 && words[0][0] != 'c' {
			return words
		}
	}
	return nil
}

// textFormat judges by the first step. In LRAT it is "ID d …", or a new ID and
// two lists. A DRAT step is one list, and deletes without an ID.
func textFormat(words []string, clauses int) Format {
	if len(words) < 2 {
		return DRAT
	}
	id, err := strconv.Atoi(words[0])
	if err != nil {
		return DRAT
	}
	zero := slices.Index(words, "0")
	twoLists := 0 < zero && zero < len(words)-1
	addsWithHints := id > clauses && twoLists
	if words[1] == "d" || addsWithHints {
		return LRAT
	}
	return DRAT
}

// binaryFormat judges by what follows each zero byte: in DRAT always a new step,
// in LRAT every second time a hint. The hints 50 and -48 are spelt like the
// start of a step, so a proof with just one addition is judged by its ID.
func binaryFormat(head []byte, clauses int) Format {
	for k, b := range head[:len(head)-1] {
		if b == 0 && head[k+1] != 'a' && head[k+1] != 'd' {
			return LRAT
		}
	}
	id, rest := firstAddition(head)
	onlyEmptyClause := bytes.HasPrefix(rest, []byte("\x00d")) && bytes.Count(rest, []byte{0}) == 2
	if id > uint64(clauses) && onlyEmptyClause {
		return LRAT
	}
	return DRAT
}

// hasPlainIDs reports whether the first added ID makes no sense with a sign bit.
func hasPlainIDs(head []byte, clauses int) bool {
	id, _ := firstAddition(head)
	negative := id%2 == 1
	newOnlyIfPlain := id > uint64(clauses) && id/2 <= uint64(clauses)
	return negative || newOnlyIfPlain
}

// firstAddition returns the first number of the first addition, and what follows.
func firstAddition(head []byte) (uint64, []byte) {
	for len(head) > 0 && head[0] == 'd' {
		_, head, _ = bytes.Cut(head, []byte{0})
	}
	if len(head) == 0 {
		return 0, nil
	}
	id, size := binary.Uvarint(head[1:])
	return id, head[1+max(size, 0):]
}
