package maxflow

import (
	"fmt"
	"math"
	"slices"
)

const none = -1

// Network is a graph with capacities, and a flow on it. The zero value has no
// nodes; [Network.Reset] gives it some. It is not safe for concurrent use.
type Network struct {
	// Stop, if not nil, is asked now and then in a long flow, and before each
	// flow of a cut tree. When it returns true the work is abandoned.
	Stop func() bool

	nodes []node
	arcs  []arc // arcs a and a^1 are each other's reverse

	capacity, residual           []float64
	savedCapacity, savedResidual []float64
	saved                        bool

	queue []int32
	epoch uint64
	err   error
}

type node struct {
	seen    uint64 // level and current hold only while seen equals the network's epoch
	first   int32
	current int32
	level   int32
}

type arc struct{ to, next int32 }

// Reset makes g a network of the nodes 0 to n−1 without arcs, and clears its
// error. It keeps g's memory.
func (g *Network) Reset(n int) {
	g.err, g.saved = nil, false
	if n < 0 || n > math.MaxInt32 {
		g.fail("cannot have %d nodes", n)
		n = 0
	}
	g.nodes = slices.Grow(g.nodes[:0], n)[:n]
	for i := range g.nodes {
		g.nodes[i] = node{first: none}
	}
	g.queue = slices.Grow(g.queue[:0], n)
	g.arcs, g.capacity, g.residual = g.arcs[:0], g.capacity[:0], g.residual[:0]
}

// AddArc adds an arc from u to v with capacity forward, together with its
// reverse with capacity backward; equal capacities make an undirected edge.
// Capacities are non-negative and may be +Inf. It returns the arc's handle for
// [Network.Raise], or −1 after a bad argument.
func (g *Network) AddArc(u, v int, forward, backward float64) int {
	if !g.has(u) || !g.has(v) {
		return none
	}
	if !(forward >= 0 && backward >= 0) {
		g.fail("arc %d-%d has capacities %v and %v, want non-negative numbers", u, v, forward, backward)
		return none
	}
	a := len(g.arcs)
	g.arcs = append(g.arcs, arc{int32(v), g.nodes[u].first})
	g.nodes[u].first = int32(a)
	g.arcs = append(g.arcs, arc{int32(u), g.nodes[v].first})
	g.nodes[v].first = int32(a + 1)
	g.capacity = append(g.capacity, forward, backward)
	g.residual = append(g.residual, forward, backward)
	g.saved = false
	return a
}

// Raise adds amount, which may be +Inf, to the forward capacity of an arc. The
// flow stays, so that [Network.Augment] has only the difference to find.
func (g *Network) Raise(arc int, amount float64) {
	switch {
	case arc < 0 || arc >= len(g.arcs):
		g.fail("no arc %d", arc)
	case !(amount >= 0):
		g.fail("cannot raise a capacity by %v", amount)
	default:
		g.capacity[arc] += amount
		g.residual[arc] += amount
	}
}

// Flow returns what an arc carries, which is negative against its direction. It is 0 for a
// handle that is none, and for an arc whose capacity is infinite in both directions.
func (g *Network) Flow(arc int) float64 {
	switch {
	case arc < 0 || arc >= len(g.arcs):
	case !math.IsInf(g.capacity[arc^1], 1):
		return g.residual[arc^1] - g.capacity[arc^1]
	case !math.IsInf(g.capacity[arc], 1):
		return g.capacity[arc] - g.residual[arc]
	}
	return 0
}

// ClearFlow removes the flow and keeps the arcs.
func (g *Network) ClearFlow() { copy(g.residual, g.capacity) }

// Save remembers the capacities and the flow for [Network.Restore].
func (g *Network) Save() {
	g.savedCapacity = append(g.savedCapacity[:0], g.capacity...)
	g.savedResidual = append(g.savedResidual[:0], g.residual...)
	g.saved = true
}

// Restore returns to the capacities and the flow of the last [Network.Save],
// as often as wanted. No arc may have been added since.
func (g *Network) Restore() {
	if !g.saved {
		g.fail("Restore without a Save of the present arcs")
		return
	}
	copy(g.capacity, g.savedCapacity)
	copy(g.residual, g.savedResidual)
}

// Err returns the first bad argument since [Network.Reset], or nil.
func (g *Network) Err() error { return g.err }

func (g *Network) has(v int) bool {
	if uint(v) < uint(len(g.nodes)) {
		return true
	}
	g.fail("no node %d among %d", v, len(g.nodes))
	return false
}

func (g *Network) fail(format string, args ...any) {
	if g.err == nil {
		g.err = fmt.Errorf("maxflow: "+format, args...)
	}
}
