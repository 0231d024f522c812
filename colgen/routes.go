package colgen

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/capacity"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// A routeModel is the master over routes: one pricer for each vehicle type, a row
// for each customer, and rows that count the routes.
type routeModel struct{ *search }

// masterProblem returns what the route model and the edge model share.
func (s *search) masterProblem() *bcp.Problem {
	p, first := s.problem, &s.problem.Types[0]
	master := &bcp.Problem{
		N: p.N, Symmetric: p.Symmetric, Unit: s.costs.unit, Floor: s.floor(), Ceiling: s.ceiling(),
		Near: func(u, v int) float64 { return first.Time[u][v] + first.Time[v][u] },
	}
	add := func(sum bcp.Sum, sense bcp.Sense, side int) {
		master.Rows = append(master.Rows, bcp.NewRow(p.N, sum, sense, float64(side)))
	}
	// Row v is that of customer v, so row 0 is there even if it limits nothing.
	if s.fewest == p.Most {
		add(visitsTo(0), bcp.Exactly, p.Most)
	} else {
		add(visitsTo(0), bcp.AtLeast, s.fewest)
	}
	for v := 1; v < p.N; v++ {
		if p.Required[v] {
			add(visitsTo(v), bcp.Exactly, 1)
		} else {
			add(visitsTo(v), bcp.AtMost, 1)
		}
	}
	if s.fewest < p.Most && p.Most < p.N-1 {
		add(visitsTo(0), bcp.AtMost, p.Most)
	}
	for k, t := range p.Types {
		master.Kinds = append(master.Kinds, bcp.Kind{Pyramidal: p.Rank != nil, Fixed: t.Fixed, Prize: p.Prize, Most: t.Most})
		if t.Most < p.Most {
			add(ofKind(visitsTo(0), k), bcp.AtMost, t.Most)
		}
	}
	return master
}

func visitsTo(v int) bcp.Sum { return bcp.Sum{Visits: []bcp.Weight{{Node: v, Value: 1}}} }

func ofKind(sum bcp.Sum, kind int) bcp.Sum {
	sum.OneKind, sum.Kind = true, kind
	return sum
}

// routeProblem starts from the best solution, and from the root of the edge model unless that is nil.
func (s *search) routeProblem(edges *bcp.Root) *bcp.Problem {
	master := s.masterProblem()
	for k := range master.Kinds {
		master.Kinds[k].Instance = s.problem.Instance(k)
	}
	best := s.best.Load().routes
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
func (s *search) guessDuals(routes []fleet.Route, rows int) []float64 {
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

func (s *search) columns(routes []fleet.Route) []*bcp.Column {
	columns := make([]*bcp.Column, len(routes))
	for k, r := range routes {
		columns[k] = &bcp.Column{Path: slices.Concat([]int{0}, r.Stops, []int{0}), Cost: s.problem.RouteValue(r), Kind: int32(r.Type), Most: 1}
	}
	return columns
}

// Route asks the problem.
func (s *search) Route(kind int32, path []int) *bcp.Column {
	cost := s.problem.RouteValue(fleet.Route{Type: int(kind), Stops: path[1 : len(path)-1]})
	if math.IsInf(cost, 1) {
		return nil
	}
	return &bcp.Column{Path: path, Cost: cost, Kind: kind, Most: 1}
}

// Routes are the heuristic's and the best solution's.
func (s *search) Routes() []*bcp.Column {
	return s.columns(slices.Concat(s.primal.routes(), s.best.Load().routes))
}

// Improve has the heuristic start from the routes that a point uses most.
func (m routeModel) Improve(point *bcp.Point) {
	var routes []fleet.Route
	if point != nil {
		routes = disjointRoutes(m.problem, point)
		m.offer(routes)
	}
	if point != nil && point.Value > m.Cutoff() {
		routes = nil
	}
	m.primal.keepUp(routes)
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

// Cutoff is that of the best solution.
func (s *search) Cutoff() float64 { return s.best.Load().cutoff }

// MostRoutes follows from the floors.
func (s *search) MostRoutes() int {
	k, cutoff := s.problem.Most, s.Cutoff()
	if s.options.RootOnly {
		return k
	}
	for k > s.fewest && s.costs.floors[k] > cutoff {
		k--
	}
	return k
}

// Separate returns capacity and 2-path cuts, which need all customers visited.
func (s *search) Separate(point *bcp.Point) (cuts []*bcp.Row) {
	if !s.allRequired {
		return nil
	}
	sets, work := s.sets.Violated(point, s.stopped)
	s.work.Add(work)
	for _, set := range sets {
		sum, whole := s.entrySum(set)
		cuts = append(cuts, bcp.NewRow(point.N, sum, bcp.AtMost, whole-set.Needs))
	}
	return cuts
}

// entrySum returns a sum that is whole less the times that routes enter a set. They
// do so |S| − x(E(S)) times, and |T| + routes − x(E(T + depot)) times, where T has the other
// customers. The smaller set gives the sparser row.
func (s *search) entrySum(set capacity.Set) (sum bcp.Sum, whole float64) {
	p := s.problem
	if 2*len(set.Members) <= p.N+s.fewest {
		return bcp.Sum{Inside: set.Members}, float64(len(set.Members))
	}
	for v := range p.N {
		if !slices.Contains(set.Members, v) {
			sum.Inside = append(sum.Inside, v)
		}
	}
	whole = float64(len(sum.Inside) - 1)
	if s.fewest == p.Most {
		return sum, whole + float64(p.Most)
	}
	sum.Visits = []bcp.Weight{{Node: 0, Value: -1}}
	return sum, whole
}

// Branches are on counts of routes, on visits, on edges and on sets. Whole edges can
// hide fractional arcs, so those come last.
func (s *search) Branches(point *bcp.Point) [][]bcp.Branch {
	var counts, visits, edges, sets []bcp.Branch
	p := s.problem
	for kind := -1; kind < len(p.Types) && (kind < 0 || len(p.Types) > 1); kind++ {
		for v, value := range point.Visits(kind) {
			sum := visitsTo(v)
			if kind >= 0 {
				sum = ofKind(sum, kind)
			}
			if v == 0 {
				counts = appendBranch(counts, sum, value, 1)
			} else {
				visits = appendBranch(visits, sum, value, 1+math.Abs(p.Prize[v])/s.costs.unit)
			}
		}
	}
	for u, ties := range point.Ties() {
		for _, t := range ties {
			if u < t.To {
				edges = appendBranch(edges, bcp.Sum{Inside: []int{u, t.To}}, t.Flow, 1.5)
			}
		}
	}
	if s.allRequired {
		for _, set := range s.sets.Clusters(point, s.stopped) {
			// A branch moves a small set more than a large one.
			sum, whole := s.entrySum(set)
			sets = appendBranch(sets, sum, whole-set.Entries, 1+1/float64(len(set.Members)))
		}
	}
	if len(counts)+len(visits)+len(edges) > 0 || p.Symmetric {
		return [][]bcp.Branch{counts, visits, edges, sets}
	}
	return [][]bcp.Branch{arcBranches(point)}
}

// appendBranch appends a sum if its value is fractional.
func appendBranch(list []bcp.Branch, sum bcp.Sum, value, weight float64) []bcp.Branch {
	if part := bcp.Fraction(value); part > 0 {
		return append(list, bcp.Branch{Sum: sum, Value: value, Promise: part * weight})
	}
	return list
}

func arcBranches(point *bcp.Point) (list []bcp.Branch) {
	var arcs [][2]int
	flow := map[[2]int]float64{}
	for _, s := range point.Shares {
		for k, v := range s.Path[1:] {
			arc := [2]int{s.Path[k], v}
			if flow[arc] == 0 {
				arcs = append(arcs, arc)
			}
			flow[arc] += s.Value
		}
	}
	for _, arc := range arcs {
		list = appendBranch(list, bcp.Sum{Arcs: [][2]int{arc}}, flow[arc], 1)
	}
	return list
}
