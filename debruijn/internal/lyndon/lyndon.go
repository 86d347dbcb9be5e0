// Package lyndon indexes the lexicographically least de Bruijn sequence.
//
// A necklace is a word that none of its rotations precedes, and a prenecklace is the start of one. The sequence
// is one period of each necklace of length k, in increasing order. So a necklace's stretch ends after as
// many symbols as there are words with a rotation that is no greater.
package lyndon

import (
	"bytes"
	"slices"
	"sort"
)

// A Sequence shows each word of length k over n symbols once. An int must hold their number.
type Sequence struct{ n, k, length int }

// New returns that sequence.
func New(n, k int) *Sequence {
	q := &Sequence{n, k, 1}
	for range k {
		q.length *= n
	}
	return q
}

// end returns the position after the last necklace that is no greater than a prenecklace.
//
// A circular word with only greater rotations falls into blocks in just one way, where a block
// follows the prenecklace for a while and then has one greater symbol.
func (q *Sequence) end(prenecklace []byte) int {
	var ways [64]int // by length: to fill it with blocks
	ways[0] = 1
	greater := 0
	for length := 1; length < q.k; length++ {
		for m, x := range prenecklace[:length] {
			ways[length] += (q.n - 1 - int(x)) * ways[length-m-1]
		}
	}
	// The word may start anywhere within a block.
	for m, x := range prenecklace {
		greater += (m + 1) * (q.n - 1 - int(x)) * ways[q.k-m-1]
	}
	return q.length - greater
}

// period returns the shortest one of a prenecklace.
func period(prenecklace []byte) int {
	p := 1
	for at := 1; at < len(prenecklace); at++ {
		if prenecklace[at] != prenecklace[at-p] {
			p = at + 1
		}
	}
	return p
}

// repeat fills a word by repeating its first p symbols.
func repeat(word []byte, p int) {
	for at := p; at < len(word); at++ {
		word[at] = word[at-p]
	}
}

// necklaceAt returns the one whose stretch holds a position: the least prenecklace that ends after it.
func (q *Sequence) necklaceAt(position int) []byte {
	word := bytes.Repeat([]byte{byte(q.n - 1)}, q.k)
	for at := range word {
		least := 0
		if at > 0 {
			least = int(word[at-period(word[:at])])
		}
		word[at] = byte(least + sort.Search(q.n-1-least, func(more int) bool {
			word[at] = byte(least + more)
			return q.end(word) > position
		}))
	}
	return word
}

// Fill writes the symbols from a position on, and wraps around.
func (q *Sequence) Fill(dst []byte, position int) {
	position %= q.length
	word := q.necklaceAt(position)
	p := period(word)
	dst = dst[copy(dst, word[position-(q.end(word)-p):p]):]
	for len(dst) > 0 {
		p = q.next(word)
		if q.k%p == 0 {
			dst = dst[copy(dst, word[:p]):]
		}
	}
}

// next goes on to the next prenecklace, or from the last to the first, and returns its period.
func (q *Sequence) next(word []byte) int {
	for at := q.k - 1; at >= 0; at-- {
		if int(word[at]) < q.n-1 {
			word[at]++
			repeat(word, at+1)
			return at + 1
		}
	}
	clear(word)
	return 1
}

// Locate returns the position of a word.
func (q *Sequence) Locate(word []byte) int {
	top := slices.IndexFunc(word, func(x byte) bool { return int(x) < q.n-1 })
	if top < 0 {
		return q.length - q.k
	}
	twice, start := slices.Concat(word, word), 1
	for from := 2; from <= q.k; from++ {
		if bytes.Compare(twice[from:from+q.k], twice[start:start+q.k]) < 0 {
			start = from
		}
	}
	// Most words start in the stretch of their own necklace, and the next ones start as that does.
	if start > top {
		return q.end(twice[start:start+q.k]) - start
	}
	// The others have only top symbols before the first necklace that starts with the rest.
	first, p := twice[top:top+q.k], period(word[top:])
	repeat(first, p)
	position := q.end(first) - top
	if q.k%p == 0 {
		position -= p
	}
	if position < 0 {
		position += q.length
	}
	return position
}
