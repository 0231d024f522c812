package model

import (
	"math"
	"slices"
)

// sumSlack covers the different rounding of one sum added up in two orders.
const sumSlack = 1e-12

// Loosen returns a limit that a sum, added up in any order, stays within if it
// stays within the given limit in one order.
func Loosen(limit float64) float64 { return limit + sumSlack*math.Abs(limit) }

// reduce returns the nodes and arcs that the limits leave usable.
func reduce(p *Problem, stop func() bool) *Graph {
	var committed float64
	for v, required := range p.Required {
		if required {
			committed += p.Demand[v]
		}
	}
	fits := func(v int) bool {
		if p.Forbidden[v] || p.Windows != nil && p.Windows.Shut(v) {
			return false
		}
		return p.Required[v] || committed+p.Demand[v] <= Loosen(p.Capacity)
	}
	if math.IsInf(p.MaxLength, 1) || p.LeastLength < 0 {
		return NewGraph(p.N, fits)
	}
	out, back := p.DepotDistances(stop)
	limit := Loosen(p.MaxLength)
	g := NewGraph(p.N, func(v int) bool { return fits(v) && out[v]+p.Service[v]+back[v] <= limit })
	if !g.Clear() {
		return g
	}
	for _, u := range g.Nodes {
		if stop() {
			return NewGraph(p.N, g.Alive)
		}
		for _, v := range g.Nodes {
			if u != v && out[u]+p.Service[u]+p.Length(u, v)+p.Service[v]+back[v] <= limit {
				g.Keep(u, v)
			}
		}
	}
	return g
}

// DepotDistances returns, for each node, lower bounds on the length from the
// depot to it and from it to the depot, without its own service. Lengths must
// not be negative. The bounds are exact unless stop ends the work.
func (p *Problem) DepotDistances(stop func() bool) (out, back []float64) {
	out = p.distances(p.Length, stop)
	if p.Symmetric {
		return out, out
	}
	return out, p.distances(func(i, j int) float64 { return p.Length(j, i) }, stop)
}

// distances returns lower bounds on the lengths of the shortest paths from the depot.
func (p *Problem) distances(length func(i, j int) float64, stop func() bool) []float64 {
	limit := Loosen(p.MaxLength)
	var reached float64
	dist, _ := p.sweep(0, func() bool { return reached > limit || stop() }, func(u, v int, at float64) float64 {
		reached = at
		return at + p.Service[u] + length(u, v)
	})
	return dist
}

// sweep is Dijkstra's method on a complete graph, from the depot and past no forbidden
// node. step gives the value at v after the value at u, and never a lower one.
// If stop ends the work, the values are lower bounds and done is false.
func (p *Problem) sweep(start float64, stop func() bool, step func(u, v int, at float64) float64) (value []float64, done bool) {
	value = slices.Repeat([]float64{math.Inf(1)}, p.N)
	value[0] = start
	open := make([]int, 0, p.N)
	for v := 1; v < p.N; v++ {
		if !p.Forbidden[v] {
			open = append(open, v)
		}
	}
	for u := 0; len(open) > 0 && !math.IsInf(value[u], 1); {
		if stop() {
			for _, v := range open {
				value[v] = value[u]
			}
			return value, false
		}
		nearest := 0
		for k, v := range open {
			if next := step(u, v, value[u]); next < value[v] {
				value[v] = next
			}
			if value[v] < value[open[nearest]] {
				nearest = k
			}
		}
		u, open[nearest] = open[nearest], open[len(open)-1]
		open = open[:len(open)-1]
	}
	return value, true
}
