package routing

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// An edgeModel is the master whose columns are single edges: plain branch-and-cut
// with capacity cuts. It is nearly tight where routes are long and pricing is
// slow (Fukasawa and others), and quick everywhere. It shares the route model's rows.
type edgeModel struct{ extended }

// hasEdgeModel reports whether the edge model gives a bound that is worth having.
func (s *Search) hasEdgeModel() bool {
	p, o := s.problem, s.options
	return o.EdgesAlone || !o.NoCuts && !o.Budget.NoEdges && s.allRequired && p.Symmetric && (len(p.Types) == 1 || o.Edges != nil)
}

// edgesSuffice reports whether the capacity is all that limits a route.
func (s *Search) edgesSuffice() bool {
	t := &s.problem.Types[0]
	return t.MinLoad <= 0 && math.IsInf(t.MaxLength, 1) && s.problem.Rank == nil
}

func (s *Search) edgeProblem() *bcp.Problem {
	// The first master has each node's cheapest few edges.
	const few = 6
	p, t, master := s.problem, &s.problem.Types[0], s.Master()
	master.Pieces, master.Pool = true, []*bcp.Column{}
	at := make([][]*bcp.Column, p.N)
	for u := range p.N {
		for v := u + 1; v < p.N; v++ {
			if math.IsInf(t.Cost[u][v], 1) || (p.Demand[u]+p.Demand[v])*(1-roundoff) > t.Capacity {
				continue
			}
			edge := &bcp.Column{Path: []int{u, v}, Cost: t.Cost[u][v] - (p.Prize[u]+p.Prize[v])/2, Most: 1}
			if u == 0 {
				edge.Cost, edge.Most = edge.Cost+t.Fixed/2, 2
			}
			master.Pool, at[u], at[v] = append(master.Pool, edge), append(at[u], edge), append(at[v], edge)
		}
	}
	s.more.Extend(master)
	master.Start = slices.Clone(at[0])
	for _, edges := range at[1:] {
		slices.SortStableFunc(edges, func(a, b *bcp.Column) int { return cmp.Compare(a.Cost, b.Cost) })
		master.Start = append(master.Start, edges[:min(few, len(edges))]...)
	}
	return master
}

// Improve takes the routes of whole edges.
func (m edgeModel) Improve(point *bcp.Point) {
	if point != nil && point.Whole() {
		m.Keep(m.planAt(point, RoutesAlong(point)))
	}
	m.Primal.KeepUp(nil)
}

// RoutesAlong follows whole edges from node 0. The routes have type 0.
func RoutesAlong(point *bcp.Point) (routes []fleet.Route) {
	ties, visited := point.Ties(), make([]bool, point.N)
	visited[0] = true
	next := func(v int) int {
		for _, t := range ties[v] {
			if t.Flow > 0.5 && !visited[t.To] {
				return t.To
			}
		}
		return 0
	}
	for first := next(0); first > 0; first = next(0) {
		var r fleet.Route
		for v := first; v > 0; v = next(v) {
			r.Stops, visited[v] = append(r.Stops, v), true
		}
		routes = append(routes, r)
	}
	return routes
}

// missingArcs returns the arcs on n nodes that are none of some edges.
func missingArcs(n int, edges []*bcp.Column) (arcs []bcp.Arc) {
	has := make([]bool, n*n)
	for _, e := range edges {
		has[e.Path[0]*n+e.Path[1]] = true
	}
	for u := range n {
		for v := u + 1; v < n; v++ {
			if !has[u*n+v] {
				arcs = append(arcs, bcp.Arc{From: u, To: v}, bcp.Arc{From: v, To: u})
			}
		}
	}
	return arcs
}
