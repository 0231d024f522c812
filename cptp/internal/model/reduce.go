package model

import "math"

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
		return !p.Forbidden[v] && (p.Required[v] || committed+p.Demand[v] <= Loosen(p.Capacity))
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

// distances is Dijkstra's method on a complete graph.
func (p *Problem) distances(length func(i, j int) float64, stop func() bool) []float64 {
	dist, open := make([]float64, p.N), make([]int, 0, p.N)
	for v := 1; v < p.N; v++ {
		if dist[v] = math.Inf(1); !p.Forbidden[v] {
			open = append(open, v)
		}
	}
	for u := 0; len(open) > 0; {
		if dist[u] > Loosen(p.MaxLength) || stop() {
			for _, v := range open {
				dist[v] = dist[u]
			}
			break
		}
		nearest := 0
		for k, v := range open {
			dist[v] = min(dist[v], dist[u]+p.Service[u]+length(u, v))
			if dist[v] < dist[open[nearest]] {
				nearest = k
			}
		}
		u, open[nearest] = open[nearest], open[len(open)-1]
		open = open[:len(open)-1]
	}
	return dist
}
