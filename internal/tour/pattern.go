package tour

import (
	"encoding/binary"
	"sync"

	"github.com/twori/twori/internal/system/memory"
)

// Inside one block each slot keeps its orientation, and renumbering keeps the order
// of vertices. So a run of rounds is a fixed pattern of places, looked up in the
// run's table of vertices. With four slots a run has thousands of rounds on average.
const maxLeaf = 4

// patterns holds a pattern for each choice of rows, orientation of the leaf's slots,
// and with extra rounds or without. Each is built on first use.
type patterns [3][1 << maxLeaf][2]struct {
	once   sync.Once
	places []byte
}

// A leafRound is a round of the leaf. One word holds the last maxLeaf slots.
type leafRound struct {
	slots uint64 // a byte a place, from the leaf's first
	hole  byte
}

func (c *Cycle) leaf() int { return min(maxLeaf, c.M-1) }

// listLeaf follows the rule once for all patterns, as that is most of their cost.
func (c *Cycle) listLeaf() []leafRound {
	leaf := c.leaf()
	rounds := make([]leafRound, 0, c.Levels[leaf].Rounds().Low)
	for s := range c.Leaf(leaf) {
		rounds = append(rounds, leafRound{binary.LittleEndian.Uint64(s[2*(c.M-leaf):]), s[2*c.M]})
	}
	return rounds
}

func (c *Cycle) pattern(rows Rows, block uint32, doubled bool) []byte {
	turns, copies := block&(1<<c.leaf()-1), 1
	if doubled {
		copies = 2
	}
	p := &c.patterns[rows][turns][copies-1]
	p.once.Do(func() {
		single := c.singlePattern()
		var room []byte
		if rows == Both {
			room = c.patternRoom()[(3*int(turns)+copies-1)*single:][: copies*single : copies*single]
		} else {
			room = make([]byte, copies*single)
		}
		p.places = oneOrBoth(rows, c.bothRows(room, turns, copies))
	})
	return p.places
}

// singlePattern is the room for both rows of one without extra rounds.
func (c *Cycle) singlePattern() int { return len(c.leafRounds())*2*c.M + len(identity) }

// makePatternRoom has room for all patterns of both rows. Page faults would otherwise be most of their cost.
func (c *Cycle) makePatternRoom() []byte {
	room := make([]byte, 3<<c.leaf()*c.singlePattern())
	memory.PreferHugePages(room)
	return room
}

// bothRows builds a pattern of two bytes a column.
func (c *Cycle) bothRows(places []byte, turns uint32, copies int) []byte {
	leaf, rounds := c.leaf(), c.leafRounds()
	var turned uint64 // the first byte of each slot that is turned
	for t := range leaf {
		turned |= uint64(turns>>(leaf-1-t)&1) * 0xff << (16 * t)
	}
	// Each round is written as if it were the longest, and the next overwrites the excess.
	size, leafAt := 2*c.M, 2*(c.M-leaf)
	rest := places
	for _, round := range rounds {
		differ := (round.slots ^ round.slots>>8) & turned
		slots := round.slots ^ differ ^ differ<<8
		for k := range copies {
			*(*[32]byte)(rest) = [32]byte(identity[:])
			binary.LittleEndian.PutUint64(rest[leafAt:], slots)
			if extra := k == 1; extra {
				rest[0], rest[1] = 1, round.hole
			}
			rest = rest[size:]
		}
	}
	return places[:len(places)-len(rest)]
}

// oneOrBoth keeps the chosen rows of a pattern of both.
func oneOrBoth(rows Rows, both []byte) []byte {
	if rows == Both {
		return both
	}
	one := make([]byte, len(both)/2)
	for k := range one {
		one[k] = both[2*k+int(rows-Top)]
	}
	return one
}
