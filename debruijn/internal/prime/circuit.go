package prime

import (
	"math/rand/v2"
	"slices"
)

// circuit returns the labels along an Eulerian circuit of the graph in which each label leads from
// a node to node·labels + label, modulo the number of nodes.
//
// Positions depend on it, so it uses neither package graphs nor a shuffle that Go may change.
func circuit(nodes, labels, seed int) []int {
	random := rand.NewPCG(uint64(seed), 1)
	order, used := make([]int32, nodes*labels), make([]int32, nodes)
	for own := range slices.Chunk(order, labels) {
		for label := range own {
			other := random.Uint64() % uint64(label+1)
			own[label], own[other] = own[other], int32(label)
		}
	}
	// An arc is node·labels + label. The open trail grows from the front, and finished arcs from the back.
	arcs, open, finished := make([]int, len(order)), 0, len(order)
	for node := 0; finished > 0; {
		if int(used[node]) < labels {
			arcs[open] = node*labels + int(order[node*labels+int(used[node])])
			used[node]++
			node, open = arcs[open]%nodes, open+1
			continue
		}
		open, finished = open-1, finished-1
		node, arcs[finished] = arcs[open]/labels, arcs[open]%labels
	}
	return arcs
}
