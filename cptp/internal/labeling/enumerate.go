package labeling

import (
	"cmp"
	"math"
	"slices"
)

// An enumeration goes depth first through all real paths that a store of
// opposite labels can complete below the cutoff. Dominance among different
// customer sets would lose tours, so only equal sets are compared.
type enumeration struct {
	*Engine
	prices
	dir      direction
	opposite *store

	path    []int32
	visited visitedSets
	// Stacks, with a stretch for each node of the path.
	nexts  []link
	others []float64
	states []uint64
	rider  rider
}

// enumerate offers the best tour of every customer set below the cutoff.
func (e *Engine) enumerate(last *pass) {
	net := e.net
	n := enumeration{Engine: e, prices: last.prices, dir: (last.dir + 1) % net.directions(), opposite: last.store, visited: newVisitedSets(len(net.node), e.shared)}
	if n.explore(&half{usage: usage{make([]float64, len(net.others)), make([]uint64, net.words)}}, 0) {
		e.raiseBound(math.Inf(1))
	}
}

// explore searches on from a half of that length, and reports whether it got through.
func (n *enumeration) explore(h *half, length float64) bool {
	net := n.net
	if value := h.cost + net.home[n.dir][h.at] + n.offset; n.shared.Wants(value) && h.key >= net.leastKey {
		n.shared.Offer(net.customers(n.dir, n.path))
		n.work += 1000
	}
	floors, first := n.opposite.floors(net.level(net.key.limit-h.key)), len(n.nexts)
	bound := func(l link) float64 { return h.cost + l.cost - n.prize[l.to] + floors[l.to] }
	dearest := n.shared.Cutoff() - n.offset
	for _, l := range net.links[n.dir][h.at] {
		if bound(l) <= dearest && !n.visited.has(l.to) {
			n.nexts = append(n.nexts, l)
		}
	}
	last := len(n.nexts)
	slices.SortStableFunc(n.nexts[first:], func(a, b link) int { return cmp.Compare(bound(a), bound(b)) })
	n.labels++
	ok := n.pause(200 + 3*len(net.links[n.dir][h.at]) + 100*(last-first))
	for k := first; k < last && ok; k++ {
		ok = n.follow(h, length, n.nexts[k])
	}
	n.nexts = n.nexts[:first]
	return ok
}

// openState returns what of a half's state its set of customers does not determine.
func (n *enumeration) openState(h *half) []uint64 {
	if n.net.forgets() {
		return h.state
	}
	return nil
}

// follow explores beyond one more arc, if that is worth it.
func (n *enumeration) follow(from *half, length float64, l link) bool {
	net, w := n.net, l.to
	others, states := len(n.others), len(n.states)
	defer func() { n.others, n.states = n.others[:others], n.states[:states] }()

	key, fits := net.advance(from.key, l)
	var feasible bool
	n.others, feasible = net.stepOthers(n.others, from.others, n.dir, from.at, w)
	if !fits || !feasible {
		return true
	}
	n.states = net.arrive(n.states, from.state, n.dir, from.at, w)
	h := half{at: w, key: key, usage: usage{n.others[others:], n.states[states:]}}
	h.cost = from.cost + l.cost - n.prize[w] + net.visit(h.state, w)
	for _, v := range n.path {
		h.memory |= bitOf(n.memories.row(w)[v])
	}
	hopeful, work := n.opposite.completes(&h, n.shared.Cutoff()-n.offset, &n.rider)
	if n.work += int64(work); !hopeful {
		return true
	}
	if !math.IsInf(net.problem.MaxLength, 1) {
		length += net.problem.Length(net.arc(n.dir, from.at, w))
	}
	n.path = append(n.path, w)
	n.visited.toggle(w)
	ok := !n.visited.improves(w, n.openState(&h), reached{h.cost, length, net.timeOf(key, h.others)}) || n.explore(&h, length)
	n.visited.toggle(w)
	n.path = n.path[:len(n.path)-1]
	return ok
}
