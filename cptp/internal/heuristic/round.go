package heuristic

import (
	"context"
	"math"
)

const (
	// A rounding takes the customers whose y is above a random threshold in this range.
	leastThreshold, mostThreshold = 0.2, 0.8
	// arcNoise is the greatest share of its value that an arc loses by chance.
	arcNoise = 0.7
)

// An Arc carries the value X in a fractional point.
type Arc struct {
	From, To int
	X        float64
}

// A support is the graph of a fractional point's arcs, as linked lists by tail.
type support struct {
	first []int32 // by node: an index of links, or none
	links []supportLink
	// open holds the customers that are still to be put on the path.
	open nodeSet
	path []int
}

type supportLink struct {
	to, next int32
	x        float64
}

func (g *support) set(n int, arcs []Arc, undirected bool) {
	if g.first == nil {
		g.first, g.open = make([]int32, n), newNodeSet(n)
	}
	for v := range g.first {
		g.first[v] = none
	}
	g.links, g.path = g.links[:0], g.path[:0]
	g.open.clear()
	for _, a := range arcs {
		g.link(a.From, a.To, a.X)
		if undirected {
			g.link(a.To, a.From, a.X)
		}
	}
}

func (g *support) link(from, to int, x float64) {
	if x > 0 {
		g.links = append(g.links, supportLink{int32(to), g.first[from], x})
		g.first[from] = int32(len(g.links) - 1)
	}
}

// Round builds a tour that follows a fractional point, repairs it and descends
// from it. y has a value for each node, and arcs are undirected in a symmetric
// problem. The point may have subtours or several routes. Calls differ at random.
func (s *Search) Round(ctx context.Context, y []float64, arcs []Arc) {
	if !s.begin(ctx) {
		return
	}
	s.park()
	s.support.set(s.p.N, arcs, s.p.Symmetric)
	s.work += int64(s.p.N + 2*len(arcs))
	// A point near one tour is best rounded as a whole. In a blend of distant
	// routes no customer stands out, and it is better to trace one of them.
	if s.rng.IntN(2) == 0 || !s.traceRoute(y) {
		s.traceAbove(y, leastThreshold+(mostThreshold-leastThreshold)*s.rng.Float64())
	}
	if len(s.support.path) == 0 {
		s.traceRoute(y)
	}
	s.start(s.support.path)
	s.polish()
}

// openAbove opens the required customers, and the others whose y is above threshold.
func (s *Search) openAbove(y []float64, threshold float64) {
	g := &s.support
	g.open.clear()
	g.path = g.path[:0]
	for v := 1; v < s.p.N; v++ {
		if s.alive[v] && (y[v] > threshold || s.p.Required[v]) {
			g.open.add(int32(v))
		}
	}
}

// traceRoute follows heavy arcs from the depot until they end or the vehicle is
// full. It reports whether that route holds at least half of the point's customers.
func (s *Search) traceRoute(y []float64) bool {
	s.openAbove(y, 0)
	var load, total float64
	for _, v := range s.support.open.nodes {
		total += y[v]
	}
	for v := s.follow(depot); v != none && load+s.p.Demand[v] <= s.p.Capacity; v = s.follow(v) {
		s.support.visit(v)
		load += s.p.Demand[v]
	}
	return float64(2*len(s.support.path)) >= total
}

// traceAbove orders the customers whose y is above threshold along heavy arcs, and
// jumps to the nearest one left where those end.
func (s *Search) traceAbove(y []float64, threshold float64) {
	s.openAbove(y, threshold)
	g := &s.support
	for v := depot; len(g.path) < len(g.open.nodes) && !s.cancelled(); g.visit(v) {
		if next := s.follow(v); next != none {
			v = next
		} else {
			v = s.nearestOpen(v)
		}
	}
}

// visit closes v by its flag alone, so that open.nodes still lists all that were opened.
func (g *support) visit(v int32) {
	g.open.has[v] = false
	g.path = append(g.path, int(v))
}

// follow returns the open customer at the end of v's heaviest arc, after noise, or none.
func (s *Search) follow(v int32) int32 {
	g := &s.support
	best, most := none, 0.0
	for k := g.first[v]; k != none; k = g.links[k].next {
		s.work += 2
		if l := &g.links[k]; g.open.has[l.to] {
			if x := l.x * (1 - arcNoise*s.rng.Float64()); x > most {
				best, most = l.to, x
			}
		}
	}
	return best
}

func (s *Search) nearestOpen(from int32) int32 {
	open := &s.support.open
	best, least := none, math.Inf(1)
	for _, v := range open.nodes {
		if open.has[v] {
			if d := s.span(s.arc(from, v)); best == none || d < least {
				best, least = v, d
			}
		}
	}
	s.work += int64(len(open.nodes))
	return best
}
