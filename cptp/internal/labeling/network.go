package labeling

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// MostNodes is the size of the largest graph that the engine takes. Its tables
// grow with the square of that.
const MostNodes = 2048

// A direction says whether paths leave the depot or are read back from it.
type direction int

const (
	forward direction = iota
	backward
)

// A link is an arc, seen from the node that a path is at.
type link struct {
	// hop is a place in the network's hops.
	to, hop int32
	cost    float64
}

// A network is the graph that is left, with its nodes numbered from 0, the depot.
type network struct {
	problem *model.Problem
	node    []int   // the problem's node
	index   []int32 // by the problem's node; −1 if it is not here
	prize   []float64
	// links has the arcs at each node in each direction, by increasing node and
	// without those that end a tour. home has the costs of those, or +Inf.
	links [2][][]link
	home  [2][]float64
	// waysHome is that of ratioBound, once it is needed.
	waysHome [2][]float64
	resources
	*tables
}

// tables are the large parts of a network, whose memory the next one reuses.
type tables struct {
	allLinks []link
	hops     []hop
	counters
}

// newNetwork returns the arcs of g, and only those of arcs unless that is nil, without
// resources. It returns nil if pause, which is told of the work, gives up.
func newNetwork(p *model.Problem, g *model.Graph, arcs *Arcs, room *tables, pause func(work int) bool) *network {
	n := len(g.Nodes)
	net := &network{problem: p, node: g.Nodes, index: slices.Repeat([]int32{-1}, p.N), prize: make([]float64, n), tables: room}
	links := slices.Grow(room.allLinks[:0], min(n*n*int(net.directions()), 1<<20))
	for v, id := range g.Nodes {
		net.index[id], net.prize[v] = int32(v), p.Prize[id]
	}
	var heads []int32
	for dir := range net.directions() {
		net.links[dir], net.home[dir] = make([][]link, n), slices.Repeat([]float64{math.Inf(1)}, n)
		for v := range int32(n) {
			first := len(links)
			heads = net.heads(heads[:0], arcs, dir, v)
			for _, w := range heads {
				from, to := net.arc(dir, v, w)
				if !g.Has(from, to) {
					continue
				}
				if cost, ok := p.Usable(from, to); ok && w == 0 {
					net.home[dir][v] = cost
				} else if ok {
					links = append(links, link{to: w, hop: w, cost: cost})
				}
			}
			net.links[dir][v] = slices.Clip(links[first:])
			if !pause(15 * len(heads)) {
				return nil
			}
		}
	}
	room.allLinks = links
	return net
}

// heads appends the nodes to which some arcs, or all if they are nil, lead from v.
func (net *network) heads(nodes []int32, arcs *Arcs, dir direction, v int32) []int32 {
	if p := net.problem; arcs == nil && p.Windows != nil && p.N <= MostNodes {
		for _, id := range p.Adjacent(net.node[v], dir == backward) {
			if w := net.index[id]; w >= 0 {
				nodes = append(nodes, w)
			}
		}
		return nodes
	}
	if arcs == nil {
		for w := range int32(len(net.node)) {
			nodes = append(nodes, w)
		}
		return nodes
	}
	for _, s := range arcs.steps[dir][net.node[v]] {
		if w := net.index[s.to]; w >= 0 {
			nodes = append(nodes, w)
		}
	}
	return nodes
}

// directions returns 1 if one direction serves for both, and else 2.
func (net *network) directions() direction {
	if net.problem.Symmetric {
		return 1
	}
	return 2
}

// arc returns the problem's arc for a step from v to w.
func (net *network) arc(dir direction, v, w int32) (from, to int) {
	if dir == backward {
		v, w = w, v
	}
	return net.node[v], net.node[w]
}

// restrict removes the arcs that g lacks.
func (net *network) restrict(g *model.Graph) {
	for dir := range net.directions() {
		for v := range int32(len(net.node)) {
			net.links[dir][v] = slices.DeleteFunc(net.links[dir][v], func(l link) bool { return !g.Has(net.arc(dir, v, l.to)) })
			if !g.Has(net.arc(dir, v, 0)) {
				net.home[dir][v] = math.Inf(1)
			}
		}
	}
}

// customers returns the problem's form of a path that left the depot in that direction.
func (net *network) customers(dir direction, path []int32) []int {
	tour := make([]int, len(path))
	for k, v := range path {
		tour[k] = net.node[v]
	}
	if dir == backward {
		slices.Reverse(tour)
	}
	return tour
}
