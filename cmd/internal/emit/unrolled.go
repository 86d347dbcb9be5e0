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
	Shift int    // to its place in its word
	Turn  int    // its bit in the block
}

type piece struct {
	Rounds []round
	Size   int // in bytes
}

// A round is made from a word for each slot of the leaf. The first of three changes
// seldom, and so is held in a variable.
type round struct {
	At    int    // in its piece
	Hold  string // the word to hold from here on, if that changes
	Words string
	Hole  int
}

func (p *plan) unroll() {
	leaf := p.M - p.Outer
	if leaf == 0 {
		return
	}
	for t := range leaf {
		p.Leaf = append(p.Leaf, leafSlot{Name: string(rune('a' + t)), Shift: 8 * (2*(p.Outer+t) - p.wordAt(t)), Turn: 1 << (leaf - 1 - t)})
	}
	segments, count := p.cycle.Levels[leaf].Segments, uint64(0)
	var held string
	for s := range p.cycle.Leaf(leaf) {
		starts := count == segments[len(p.FirstPiece)].Start.Low
		if starts {
			p.FirstPiece = append(p.FirstPiece, len(p.Pieces))
		}
		if starts || len(p.Pieces[len(p.Pieces)-1].Rounds) == maxPiece {
			p.Pieces, held = append(p.Pieces, piece{}), ""
		}
		last, words := &p.Pieces[len(p.Pieces)-1], p.words(s)
		r := round{At: last.Size, Hole: p.local(s[2*p.M])}
		if leaf == maxLeaf {
			if words[0] != held {
				r.Hold, held = words[0], words[0]
			}
			words[0] = "held"
		}
		r.Words = strings.Join(words, ", ")
		last.Rounds, last.Size = append(last.Rounds, r), last.Size+2*p.M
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

// Tail is where in a round its last word starts. That word holds all the leaf's slots.
func (p *plan) Tail() int { return max(2*p.M-word, 0) }

// Split reports whether a round is written as its first word, which reaches the leaf's
// first slot, and half a word for the other two. That saves an OR in each round.
func (p *plan) Split() bool { return p.Tail() > 0 && p.Tail() <= word/2 }

// wordAt is where in a round the word for a slot of the leaf is stored.
func (p *plan) wordAt(t int) int {
	switch {
	case !p.Split():
		return p.Tail()
	case t == 0:
		return 0
	}
	return p.Tail() + word/2
}

// LeafNames joins the names of the leaf's slots.
func (p *plan) LeafNames(separator string) string {
	var names []string
	for _, slot := range p.Leaf {
		names = append(names, slot.Name)
	}
	return strings.Join(names, separator)
}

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

// PutHeads lists the heads that the words of the leaf do not include.
func (p *plan) PutHeads() []head {
	if p.Split() {
		return nil
	}
	return p.Heads()
}

// Scratch is the room for any piece with its extra rounds.
func (p *plan) Scratch() int {
	rounds := 1
	for _, piece := range p.Pieces {
		rounds = max(rounds, len(piece.Rounds))
	}
	return 2*rounds*2*p.M + p.Slack()
}
