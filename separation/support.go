package separation

import (
	"fmt"
	"math"
)

// Load makes pt the point that Separate works on. It reads the slices once
// and keeps none; later work depends on the nodes with y > 0. After an
// error no point is loaded.
func (s *Separator) Load(pt Point) error {
	s.loaded, s.hasTree = false, false
	s.met.reset()
	err := s.loadNodes(pt.Y)
	if err == nil {
		err = s.loadEdges(pt.Edges)
	}
	if err == nil {
		err = s.checkSupport()
	}
	if err == nil {
		err = s.loadArcs(pt.Arcs)
	}
	if err != nil {
		return fmt.Errorf("separation: malformed point: %w", err)
	}
	s.loaded = true
	return nil
}

func (s *Separator) loadNodes(ys []float64) error {
	if len(ys) != len(s.index) || len(ys) == 0 {
		return fmt.Errorf("it has %d values of y for %d nodes", len(ys), len(s.index))
	}
	if !(math.Abs(ys[0]-1) <= malformed) {
		return fmt.Errorf("the depot has y = %v, want 1", ys[0])
	}
	g := &s.support
	s.ids, s.demand, g.y = s.ids[:0], s.demand[:0], g.y[:0]
	for i, y := range ys {
		s.index[i] = -1
		if y == 0 {
			continue
		}
		if !(y >= -malformed && y <= 1+malformed) {
			return fmt.Errorf("node %d has y = %v, want 0 to 1", i, y)
		}
		if y > zero {
			s.index[i] = len(s.ids)
			s.ids, s.demand, g.y = append(s.ids, i), append(s.demand, s.problem.Demand[i]), append(g.y, y)
		}
	}
	g.y[0] = 1
	g.key = sequence(g.key, 0, len(s.ids))
	g.groups.items = sequence(g.groups.items, 0, len(s.ids))
	g.groups.ends = sequence(g.groups.ends, 1, len(s.ids)+1)
	return nil
}

func (s *Separator) loadEdges(edges []Edge) error {
	g, n := &s.support, uint(len(s.index))
	// Counts are kept two places up, so that filling the lists moves each
	// start into its own place.
	g.start = zeroed(g.start, g.len()+2)
	for _, e := range edges {
		switch {
		case uint(e.U) >= n || uint(e.V) >= n || e.U == e.V:
			return fmt.Errorf("edge %d-%d does not join two of the %d nodes", e.U, e.V, n)
		case !(e.X >= -malformed && e.X <= 2+malformed):
			return fmt.Errorf("edge %d-%d has x = %v, want 0 to 2", e.U, e.V, e.X)
		case e.X <= zero:
		case s.index[e.U] >= 0 && s.index[e.V] >= 0:
			g.start[s.index[e.U]+2]++
			g.start[s.index[e.V]+2]++
		case e.X > malformed:
			return fmt.Errorf("edge %d-%d has x = %v, but an end with y = 0", e.U, e.V, e.X)
		}
	}
	for v := range g.len() {
		g.start[v+2] += g.start[v+1]
	}
	g.links = sized(g.links, g.start[g.len()+1])
	g.degree = zeroed(g.degree, g.len())
	for _, e := range edges {
		if u, v := s.index[e.U], s.index[e.V]; e.X > zero && u >= 0 && v >= 0 {
			g.links[g.start[u+1]], g.links[g.start[v+1]] = link{v, e.X}, link{u, e.X}
			g.start[u+1]++
			g.start[v+1]++
			g.degree[u] += e.X
			g.degree[v] += e.X
		}
	}
	return nil
}

func (s *Separator) checkSupport() error {
	g := &s.support
	s.members = zeroed(s.members, g.len())
	lastNeighbour := s.members
	for u := range g.len() {
		for _, l := range g.at(u) {
			if lastNeighbour[l.to] == u+1 {
				return fmt.Errorf("edge %d-%d is given twice", s.ids[u], s.ids[l.to])
			}
			lastNeighbour[l.to] = u + 1
		}
		if math.Abs(g.degree[u]-2*g.y[u]) > 2*malformed {
			return fmt.Errorf("node %d has degree %v, but y = %v", s.ids[u], g.degree[u], g.y[u])
		}
	}
	return nil
}
