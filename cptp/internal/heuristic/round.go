package heuristic

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// A rounding takes the customers whose y is above a random threshold in this range.
	leastThreshold, mostThreshold = 0.2, 0.8
	// arcNoise is the greatest share of its value that an arc loses by chance.
	arcNoise = 0.7
	// The ends of an arc of friendlyValue or more become neighbours.
	friendlyValue = 0.2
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
	// After keepPaths, degree has each node's number of arcs, and far the other end of the path that it ends.
	degree []int8
	far    []int32
	ranked []Arc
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
	g.degree = g.degree[:0]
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
	for _, a := range arcs {
		if a.X >= friendlyValue && !s.timed {
			s.befriend(int32(a.From), int32(a.To))
			s.befriend(int32(a.To), int32(a.From))
		}
	}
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
	s.mergeWithBest()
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
	if s.p.Symmetric {
		s.keepPaths()
	}
	for v := depot; len(g.path) < len(g.open.nodes) && !s.cancelled(); g.visit(v) {
		if next := s.follow(v); next != none {
			v = next
		} else {
			v = s.nearestOpen(v)
		}
	}
}

// keepPaths leaves the heaviest edges, after noise, that form paths through the open customers and the depot.
func (s *Search) keepPaths() {
	g := &s.support
	g.ranked, g.far = g.ranked[:0], g.far[:0]
	for v := range int32(s.p.N) {
		for k := g.first[v]; k != none && (v == depot || g.open.has[v]); k = g.links[k].next {
			if l := &g.links[k]; v < l.to && g.open.has[l.to] {
				g.ranked = append(g.ranked, Arc{int(v), int(l.to), l.x * (1 - arcNoise*s.rng.Float64())})
			}
		}
		g.first[v], g.degree, g.far = none, append(g.degree, 0), append(g.far, v)
	}
	slices.SortFunc(g.ranked, func(a, b Arc) int { return cmp.Compare(b.X, a.X) })
	g.degree[depot] = 1 // so that its path is traced as a whole
	for _, a := range g.ranked {
		if u, v := a.From, a.To; g.degree[u] < 2 && g.degree[v] < 2 && g.far[u] != int32(v) {
			g.link(u, v, a.X)
			g.link(v, u, a.X)
			g.degree[u]++
			g.degree[v]++
			first, last := g.far[u], g.far[v]
			g.far[first], g.far[last] = last, first
		}
	}
	s.work += int64(10 * len(g.ranked))
}

func (g *support) isEnd(v int32) bool { return len(g.degree) == 0 || g.degree[v] < 2 }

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
		if open.has[v] && s.support.isEnd(v) {
			if d := s.span(s.arc(from, v)); best == none || d < least {
				best, least = v, d
			}
		}
	}
	s.work += int64(len(open.nodes))
	return best
}
