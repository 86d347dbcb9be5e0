package emit

import (
	"fmt"
	"strings"

	"github.com/twori/twori/internal/tour"
)

const (
	maxLeaf = 3

	// maxPiece keeps each unrolled function small enough that the compiler inlines
	// its stores, and keeps the copy short when a buffer ends inside one.
	maxPiece = 128

	word = 8 // bytes in a store
)

// An unrolling is the rounds of the last slots, as stores of prepared words.
type unrolling struct {
	Leaf       []leafSlot
	Pieces     []piece // the leaf's rounds, cut at each segment and at maxPiece
	FirstPiece []int   // by segment of the leaf, and one more
}

type leafSlot struct {
	Name  string // of its words
	Shift int    // to its place in a round's last word
	Turn  int    // its bit in the block
}

type piece struct {
	Rounds []round
	Room   int // the bytes that it writes
}

// A round's last word is the OR of a word for each slot of the leaf.
type round struct {
	At    int    // in its piece
	Early string // the words of all slots but the last, unless the round before has the same
	Last  string
	Hole  int
}

func (p *plan) unroll() {
	leaf := p.M - p.Outer
	if leaf == 0 {
		return
	}
	for t := range leaf {
		p.Leaf = append(p.Leaf, leafSlot{Name: string(rune('a' + t)), Shift: 8 * (2*(p.Outer+t) - p.Tail()), Turn: 1 << (leaf - 1 - t)})
	}
	segments, count := p.cycle.Levels[leaf].Segments, uint64(0)
	var held string // the early words that the piece has at hand
	for s := range p.cycle.Leaf(leaf) {
		starts := count == segments[len(p.FirstPiece)].Start.Low
		if starts {
			p.FirstPiece = append(p.FirstPiece, len(p.Pieces))
		}
		if starts || len(p.Pieces[len(p.Pieces)-1].Rounds) == maxPiece {
			p.Pieces, held = append(p.Pieces, piece{Room: p.Slack()}), ""
		}
		last, words := &p.Pieces[len(p.Pieces)-1], p.words(s)
		r := round{At: len(last.Rounds) * 2 * p.M, Last: words[leaf-1], Hole: p.local(s[2*p.M])}
		if early := strings.Join(words[:leaf-1], "|"); early != held {
			r.Early, held = early, early
		}
		last.Rounds, last.Room = append(last.Rounds, r), last.Room+2*p.M
		count++
	}
	p.FirstPiece = append(p.FirstPiece, len(p.Pieces))
}

// words names the prepared word of each slot of the leaf.
func (p *plan) words(s *tour.State) (words []string) {
	for t, slot := range p.Leaf {
		edge := s[2*(p.Outer+t):]
		words = append(words, fmt.Sprintf("%s[%d]", slot.Name, tour.PairIndex(p.local(edge[0]), p.local(edge[1]))))
	}
	return words
}

// local numbers the leaf's vertices from 0.
func (p *plan) local(v byte) int { return int(v) - 2*p.Outer }

func (p *plan) LeafVertices() int  { return 2*len(p.Leaf) + 1 }
func (p *plan) LeafRounds() uint64 { return p.cycle.Levels[len(p.Leaf)].Rounds().Low }

type pair struct{ Low, High int }

// LeafPairs lists the pairs of the leaf's vertices, in the order of [tour.PairIndex].
func (p *plan) LeafPairs() (pairs []pair) {
	for high := range p.LeafVertices() {
		for low := range high {
			pairs = append(pairs, pair{low, high})
		}
	}
	return pairs
}

// Tail is where in a round its last store starts. That store holds all the leaf's slots.
func (p *plan) Tail() int { return max(2*p.M-word, 0) }

// Overlap reports whether that store covers part of the one before.
func (p *plan) Overlap() bool { return p.Tail()%word != 0 }

// Slack is how far the last store runs past a round shorter than a word.
func (p *plan) Slack() int { return max(word-2*p.M, 0) }

// A head is a word of a round before the last.
type head struct {
	Name string
	At   int
}

func (p *plan) Heads() (heads []head) {
	for k, name := range []string{"head", "middle"} {
		if at := k * word; at < p.Tail() {
			heads = append(heads, head{name, at})
		}
	}
	return heads
}

// Scratch is the room for any piece with its extra rounds.
func (p *plan) Scratch() int {
	rounds := 1
	for _, piece := range p.Pieces {
		rounds = max(rounds, len(piece.Rounds))
	}
	return 2*rounds*2*p.M + p.Slack()
}
