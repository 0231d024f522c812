package colgen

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
type edgeModel struct {
	*search
	trial *edgeTrial
}

// hasEdgeModel reports whether the edge model gives a bound that is worth having.
func (s *search) hasEdgeModel() bool {
	p := s.problem
	return s.allRequired && p.Symmetric && len(p.Types) == 1 && !s.options.NoCuts
}

// edgesSuffice reports whether the capacity is all that limits a route.
func (s *search) edgesSuffice() bool {
	t := &s.problem.Types[0]
	return t.MinLoad <= 0 && math.IsInf(t.MaxLength, 1) && s.problem.Rank == nil
}

func (s *search) edgeProblem() *bcp.Problem {
	// The first master has each node's cheapest few edges.
	const few = 6
	p, t, master := s.problem, &s.problem.Types[0], s.masterProblem()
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
	master.Start = slices.Clone(at[0])
	for _, edges := range at[1:] {
		slices.SortStableFunc(edges, func(a, b *bcp.Column) int { return cmp.Compare(a.Cost, b.Cost) })
		master.Start = append(master.Start, edges[:min(few, len(edges))]...)
	}
	return master
}

// Separate leaves fractional points alone once the root has taken too long.
func (m edgeModel) Separate(point *bcp.Point) []*bcp.Row {
	if m.trial.rootIsSlow() && !point.Whole() {
		return nil
	}
	return m.search.Separate(point)
}

// Improve takes the routes of whole edges.
func (m edgeModel) Improve(point *bcp.Point) {
	if point != nil && point.Whole() {
		m.offer(m.planAt(point, routesAlong(point)))
	}
	m.primal.keepUp(fleet.Plan{})
}

// routesAlong follows whole edges from the depot.
func routesAlong(point *bcp.Point) (routes []fleet.Route) {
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
