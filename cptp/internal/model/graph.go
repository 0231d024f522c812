package model

import (
	"math"
	"math/bits"
)

// tabledNodes is the most nodes for which a Graph records single arcs: 2 MB.
const tabledNodes = 4096

// A Graph is the part of a problem that is left to search. It is built by
// NewGraph and Keep, and never changed once it is shared.
type Graph struct {
	// Nodes lists the nodes in increasing order, the depot first.
	Nodes []int
	index []int32  // by node, its place in Nodes or −1
	arcs  []uint64 // a bit for each ordered pair of places; nil for all arcs
}

// NewGraph returns the complete graph on the depot and the nodes that are alive.
func NewGraph(n int, alive func(v int) bool) *Graph {
	g := &Graph{index: make([]int32, n)}
	for v := range n {
		if g.index[v] = -1; v == 0 || alive(v) {
			g.index[v], g.Nodes = int32(len(g.Nodes)), append(g.Nodes, v)
		}
	}
	return g
}

// Clear removes all arcs, so that Keep can put some back. It reports false, and
// does nothing, if the graph is too large to record single arcs.
func (g *Graph) Clear() bool {
	n := len(g.Nodes)
	if n <= tabledNodes {
		g.arcs = make([]uint64, (n*n+63)/64)
	}
	return g.arcs != nil
}

// Keep puts an arc back after Clear, if both its nodes are alive.
func (g *Graph) Keep(from, to int) {
	if g.Alive(from) && g.Alive(to) {
		k := g.bit(from, to)
		g.arcs[k>>6] |= 1 << (k & 63)
	}
}

func (g *Graph) bit(from, to int) int { return int(g.index[from])*len(g.Nodes) + int(g.index[to]) }

// Alive reports whether a node is left.
func (g *Graph) Alive(v int) bool { return g.index[v] >= 0 }

// Has reports whether an arc is left. The problem may still lack it: see Problem.Usable.
func (g *Graph) Has(from, to int) bool {
	if !g.Alive(from) || !g.Alive(to) {
		return false
	}
	k := g.bit(from, to)
	return g.arcs == nil || g.arcs[k>>6]>>(k&63)&1 != 0
}

// intersect returns what both graphs have.
func (g *Graph) intersect(h *Graph) *Graph {
	both := NewGraph(len(g.index), func(v int) bool { return g.Alive(v) && h.Alive(v) })
	if h.arcs != nil && both.Clear() {
		n := len(h.Nodes)
		for k, word := range h.arcs {
			for ; word != 0; word &= word - 1 {
				bit := k<<6 + bits.TrailingZeros64(word)
				if u, v := h.Nodes[bit/n], h.Nodes[bit%n]; g.Has(u, v) {
					both.Keep(u, v)
				}
			}
		}
	} else if g.arcs != nil {
		return h.intersect(g)
	}
	return both
}

// Usable returns the cost of an arc, and whether the arc exists, its two nodes
// fit in the vehicle together, and their windows allow it.
func (p *Problem) Usable(from, to int) (cost float64, ok bool) {
	if from == to || p.Demand[from]+p.Demand[to] > p.Capacity || p.Windows != nil && p.late(from, to) {
		return 0, false
	}
	cost = p.Cost(from, to)
	return cost, !math.IsInf(cost, 1)
}
