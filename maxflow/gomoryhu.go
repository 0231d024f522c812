package maxflow

import (
	"math"
	"slices"
)

// Tree is a Gomory-Hu cut tree rooted at node 0. The descendants of a node v,
// with v, are one side of a minimum cut between v and Parent[v], of capacity
// Value[v]. A minimum cut between any two nodes is that of the least Value on
// the tree's path between them.
type Tree struct {
	Parent []int     // −1 at the root
	Value  []float64 // 0 at the root
}

// GomoryHu fills tree, reusing its memory, with a cut tree of g, whose arcs
// must have the same finite capacity in both directions. It replaces g's flow.
//
// It is Gusfield's algorithm, and costs n−1 maximum flows. The result is
// false, and tree is meaningless, if Stop ended the work or [Network.Err] is
// not nil.
func (g *Network) GomoryHu(tree *Tree) bool {
	if tree == nil {
		g.fail("GomoryHu needs a tree to fill")
	}
	for a := 0; a < len(g.arcs); a += 2 {
		if c := g.capacity[a]; c != g.capacity[a+1] || math.IsInf(c, 1) {
			g.fail("a cut tree needs finite undirected edges, but %d-%d has capacities %v and %v",
				g.arcs[a+1].to, g.arcs[a].to, c, g.capacity[a+1])
		}
	}
	if g.err != nil {
		return false
	}
	n := len(g.nodes)
	parent := slices.Grow(tree.Parent[:0], n)[:n]
	value := slices.Grow(tree.Value[:0], n)[:n]
	tree.Parent, tree.Value = parent, value
	clear(parent)
	clear(value)
	if n > 0 {
		parent[0] = none
	}
	for s := 1; s < n; s++ {
		if g.stopped() {
			return false
		}
		t := parent[s]
		g.ClearFlow()
		if value[s] = g.Augment(s, t, math.Inf(1)); math.IsNaN(value[s]) {
			return false
		}
		for _, v := range g.reach(s, 0)[1:] {
			if parent[v] == t {
				parent[v] = s
			}
		}
		// The swap is what makes subtrees cuts, and not only their values right.
		if above := parent[t]; above != none && g.nodes[above].seen == g.epoch {
			parent[s], parent[t] = above, s
			value[s], value[t] = value[t], value[s]
		}
	}
	return true
}
