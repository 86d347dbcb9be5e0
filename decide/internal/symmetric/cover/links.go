package cover

import (
	"bytes"
	"slices"

	"github.com/twori/twori/internal/group"
)

// A block is a piece without one column.
type block struct {
	form   string // its least image under the group and vertical shift
	member int    // a member of the group that gives this image
	users  int    // the pieces that share it
	pinned bool   // whether it must stay in the tree
}

// links follows which images of the tree are connected to it. If a block of the tree is
// the image under g of a block of the tree, then the tree meets its own image under g.
// All images are connected once such g generate the group.
type links struct {
	space      group.Space
	group      []group.Symmetry
	blocks     map[string]*block // by form
	generators []group.Symmetry
	reached    []group.Symmetry // the group that they generate

	least, image []byte
	members      []int
}

func (l *links) connected() bool { return len(l.reached) == len(l.group) }

// newBlock records a block. If it links the tree to more images, then it and its partner
// are pinned.
func (t *tree) newBlock(cells []byte, without int) *block {
	if t.connected() {
		return &block{}
	}
	t.leastImage(cells, without)
	b := &block{form: string(t.least), member: t.members[0]}
	partner, known := t.blocks[b.form]
	if !known {
		partner, t.blocks[b.form] = b, b
	}
	back := t.space.Inverse(&t.group[partner.member])
	for _, member := range t.members {
		if g := t.space.Compose(&t.group[member], &back); !slices.Contains(t.reached, g) {
			t.generators = append(t.generators, g)
			t.reached = t.space.Generate(t.generators, len(t.group))
			b.pinned, partner.pinned = true, true
		}
	}
	return b
}

// leastImage sets least to a block's form, and members to all that give it.
func (t *tree) leastImage(cells []byte, without int) {
	c := t.WindowColumns
	t.least, t.members = append(t.least[:0], empty), t.members[:0]
	t.nodes += int64(len(t.group) * t.Rows / 2)
	for member := range t.group {
		g := &t.group[member]
		t.image = t.image[:0]
		for i := range t.Rows {
			row := cells[t.line[g.Row(i, t.Rows)]*c:]
			for j := range c - 1 {
				t.image = append(t.image, g.Relabel[row[(without+1+g.Column(j, c-1))%c]])
			}
		}
		size := len(t.image)
		t.image = append(t.image, t.image...)
		for shift := range t.Rows {
			switch image := t.image[shift*(c-1):][:size]; bytes.Compare(image, t.least) {
			case -1:
				t.least, t.members = append(t.least[:0], image...), append(t.members[:0], member)
			case 0:
				t.members = append(t.members, member)
			}
		}
	}
}
