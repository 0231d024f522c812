package routing

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// A routeModel is the master over routes: one pricer for each vehicle type, a row
// for each customer, and rows that count the routes.
type routeModel struct{ extended }

// Master returns what the models over routes, edges and pieces share.
func (s *Search) Master() *bcp.Problem {
	p, first := s.problem, &s.problem.Types[0]
	master := &bcp.Problem{
		N: p.N, Symmetric: p.Symmetric,
		Near: func(u, v int) float64 { return first.Time[u][v] + first.Time[v][u] },
	}
	add := func(sum bcp.Sum, sense bcp.Sense, side int) {
		master.Rows = append(master.Rows, bcp.NewRow(p.N, sum, sense, float64(side)))
	}
	// Row v is that of customer v, so row 0 is there even if it limits nothing.
	if s.fewest == p.Most {
		add(VisitsTo(0), bcp.Exactly, p.Most)
	} else {
		add(VisitsTo(0), bcp.AtLeast, s.fewest)
	}
	for v := 1; v < p.N; v++ {
		if p.Required[v] {
			add(VisitsTo(v), bcp.Exactly, 1)
		} else {
			add(VisitsTo(v), bcp.AtMost, 1)
		}
	}
	if s.fewest < p.Most && p.Most < p.N-1 {
		add(VisitsTo(0), bcp.AtMost, p.Most)
	}
	for k, t := range p.Types {
		kind := bcp.Kind{Pyramidal: p.Rank != nil, Fixed: t.Fixed, Prize: slices.Clone(p.Prize), Most: t.Most}
		for v, demand := range p.Demand {
			kind.Prize[v] -= t.Handling * demand
		}
		master.Kinds = append(master.Kinds, kind)
		if t.Most < p.Most {
			add(s.OfKind(VisitsTo(0), k), bcp.AtMost, t.Most)
		}
	}
	return master
}

// VisitsTo counts the visits to a customer, or for node 0 the routes.
func VisitsTo(v int) bcp.Sum { return bcp.Sum{Visits: []bcp.Weight{{Of: v, Value: 1}}} }

// OfKind limits a sum to one vehicle type.
func (s *Search) OfKind(sum bcp.Sum, kind int) bcp.Sum {
	sum.Kinds = make([]bool, len(s.problem.Types))
	sum.Kinds[kind] = true
	return sum
}

// routeProblem starts from the best solution, and from the root of the edge model unless that is nil.
func (s *Search) routeProblem(edges *bcp.Root) *bcp.Problem {
	master := s.Master()
	for k := range master.Kinds {
		master.Kinds[k].Instance = s.problem.Instance(k)
	}
	s.more.Extend(master)
	best := s.Best().Plan.Routes
	master.Start = s.columns(best)
	if edges == nil {
		master.Guess = s.guessDuals(best, len(master.Rows))
		return master
	}
	master.Cuts, master.Guess = edges.Cuts, edges.Duals
	if !s.options.RootOnly {
		master.Banned = missingArcs(s.problem.N, edges.Pool)
	}
	return master
}

// guessDuals shares each route's cost out among its customers, by the arcs at each. Where
// customers can be left out, it returns nil.
func (s *Search) guessDuals(routes []fleet.Route, rows int) []float64 {
	if routes == nil || !s.allRequired {
		return nil
	}
	duals := make([]float64, rows)
	for _, c := range s.columns(routes) {
		cost, stops := s.problem.Types[c.Kind].Cost, c.Path[1:len(c.Path)-1]
		rest := c.Cost
		for k, v := range c.Path[2:] {
			u := stops[k]
			if k > 0 {
				duals[u] += cost[c.Path[k]][u] / 2
			}
			if v > 0 {
				duals[u] += cost[u][v] / 2
			}
			rest -= duals[u]
		}
		for _, v := range stops {
			duals[v] += rest / float64(len(stops))
		}
	}
	return duals
}

func (s *Search) columns(routes []fleet.Route) []*bcp.Column {
	columns := make([]*bcp.Column, len(routes))
	for k, r := range routes {
		columns[k] = &bcp.Column{Path: slices.Concat([]int{0}, r.Stops, []int{0}), Cost: s.problem.RouteValue(r), Kind: int32(r.Type), Most: 1}
	}
	return columns
}

// Route asks the problem.
func (s *Search) Route(kind int32, path []int) *bcp.Column {
	cost := s.problem.RouteValue(fleet.Route{Type: int(kind), Stops: path[1 : len(path)-1]})
	if math.IsInf(cost, 1) {
		return nil
	}
	return &bcp.Column{Path: path, Cost: cost, Kind: kind, Most: 1}
}

// Routes are the heuristic's and the best solution's.
func (s *Search) Routes() []*bcp.Column {
	var routes []fleet.Route
	s.Primal.IfIdle(func() { routes = s.heuristic.Routes() })
	return s.columns(slices.Concat(routes, s.Best().Plan.Routes))
}

// Improve has the heuristic start from the routes that a point uses most.
func (m routeModel) Improve(point *bcp.Point) {
	var near *fleet.Plan
	if point != nil {
		plan := m.planAt(point, disjointRoutes(m.problem, point))
		m.Keep(plan)
		if point.Value <= m.Cutoff() {
			near = &plan
		}
	}
	m.Primal.KeepUp(near)
}

// disjointRoutes returns the most used routes of a point that visit no customer twice.
func disjointRoutes(p *fleet.Problem, point *bcp.Point) []fleet.Route {
	routes := []fleet.Route{}
	taken, used := make([]bool, p.N), make([]int, len(p.Types))
	for _, s := range point.Shares {
		r := fleet.Route{Type: int(s.Kind), Stops: s.Path[1 : len(s.Path)-1]}
		if len(routes) == p.Most || used[r.Type] == p.Types[r.Type].Most || repeats(r.Stops) || slices.ContainsFunc(r.Stops, func(v int) bool { return taken[v] }) {
			continue
		}
		for _, v := range r.Stops {
			taken[v] = true
		}
		used[r.Type]++
		routes = append(routes, r)
	}
	return routes
}

func repeats(stops []int) bool {
	for k, v := range stops {
		if slices.Contains(stops[:k], v) {
			return true
		}
	}
	return false
}

// MostRoutes follows from the floors.
func (s *Search) MostRoutes() int {
	k, cutoff := s.problem.Most, s.Cutoff()
	if s.options.RootOnly {
		return k
	}
	for k > s.fewest && s.costs.floors[k] > cutoff {
		k--
	}
	return k
}
