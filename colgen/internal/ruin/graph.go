package ruin

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

const (
	// missingFactor times the greatest cost or prize is the cost of a missing arc.
	missingFactor = 1e6
	// An excess of e mean demands counts as e + steepness·e². Were it linear, a low
	// penalty would merge whole trips, which is hard to undo.
	steepness = 1.0
)

// A graph is a problem in the form that the search reads. All its numbers are finite, limits apart.
type graph struct {
	*fleet.Problem
	vehicles []vehicle
	// customers leaves out those that no route can reach.
	customers []int
	// optional says that some customer is not required.
	optional bool
	// rising says that insertions seldom lower the price of a plan, and that nothing after them does.
	rising bool
	// tolled says that there are quotas or costs of handling.
	tolled bool
	// freeTravel says that no arc has a cost. The vehicles' costs are then their
	// times, in units of prize, so that the search can prefer short routes.
	freeTravel bool
	// unit has the typical size of a step between neighbours.
	unit struct{ cost, time, load, prize float64 }
	// missing is the cost of a missing arc, whose time is 0.
	missing float64
	// remote has, by customer, the cost of the cheapest route to it alone.
	remote []float64
	near   [][]int32
}

// A vehicle is a type with its arcs.
type vehicle struct {
	*fleet.Type
	index      int
	cost, time matrix
	// timed says that the cheapest place in a trip need not be the best for the limits on time.
	timed bool
	// steep is steepness in units of load.
	steep float64
	// These are the problem's.
	demand []float64
	extra  []extraLoad
}

// An extraLoad is a further kind of load, with what turns it into units of the first.
type extraLoad struct {
	demand []float64
	scale  float64
}

// A matrix holds arcs by their tails and by their heads, so that both are read in order.
type matrix struct {
	n       int
	out, in []float64
}

func (m *matrix) at(u, v int) float64    { return m.out[u*m.n+v] }
func (m *matrix) from(u int) []float64   { return m.out[u*m.n:][:m.n] }
func (m *matrix) toward(v int) []float64 { return m.in[v*m.n:][:m.n] }

func newMatrix(rows [][]float64, factor, missing float64) matrix {
	n := len(rows)
	m := matrix{n: n, out: make([]float64, n*n), in: make([]float64, n*n)}
	for u, row := range rows {
		for v, entry := range row {
			if math.IsInf(entry, 1) {
				entry = missing
			} else {
				entry *= factor
			}
			m.out[u*n+v], m.in[v*n+u] = entry, entry
		}
	}
	if slices.Equal(m.out, m.in) {
		m.in = m.out
	}
	return m
}

func newGraph(p *fleet.Problem) *graph {
	g := &graph{Problem: p, customers: p.Reachable(), near: make([][]int32, p.N)}
	g.optional = slices.Contains(p.Required[1:], false)
	g.rising = !g.optional && len(p.Types) == 1 && p.Types[0].MinLoad <= 0
	g.freeTravel = !slices.ContainsFunc(p.Types, func(t fleet.Type) bool { return greatest(t.Cost...) > 0 })
	g.tolled = p.Quotas != nil || slices.ContainsFunc(p.Types, func(t fleet.Type) bool { return t.Handling != 0 })
	g.measureUnits()
	g.addVehicles()
	g.remote = slices.Repeat([]float64{math.Inf(1)}, p.N)
	for _, k := range g.vehicles {
		for v := range g.remote {
			g.remote[v] = min(g.remote[v], k.cost.at(0, v)+k.cost.at(v, 0))
		}
	}
	return g
}

func (g *graph) measureUnits() {
	g.unit.time = shortArc(g.Types[0].Time)
	g.unit.load = meanSize(g.Demand)
	g.unit.prize = meanSize(g.Prize)
	g.unit.cost = shortArc(g.Types[0].Cost)
	if g.freeTravel {
		g.unit.cost = g.unit.prize
	}
}

func (g *graph) addVehicles() {
	factor := 1.0
	if g.freeTravel {
		factor = g.unit.cost / g.unit.time
	}
	costsOf := func(t *fleet.Type) [][]float64 {
		if g.freeTravel {
			return t.Time
		}
		return t.Cost
	}
	for t := range g.Types {
		dearest := g.unit.cost + factor*greatest(costsOf(&g.Types[t])...) + greatest(g.Prize) + g.Types[t].Fixed
		g.missing = max(g.missing, missingFactor*dearest)
	}
	costs, times := map[*float64]matrix{}, map[*float64]matrix{}
	shared := func(known map[*float64]matrix, rows [][]float64, factor, missing float64) matrix {
		if _, ok := known[&rows[0][0]]; !ok {
			known[&rows[0][0]] = newMatrix(rows, factor, missing)
		}
		return known[&rows[0][0]]
	}
	for index := range g.Types {
		t := &g.Types[index]
		k := vehicle{Type: t, index: index, cost: shared(costs, costsOf(t), factor, g.missing), time: shared(times, t.Time, 1, 0)}
		if slices.Equal(k.cost.out, k.time.out) {
			k.time = k.cost
		}
		k.steep, k.demand = steepness/g.unit.load, g.Demand
		for _, demand := range g.Extra {
			k.extra = append(k.extra, extraLoad{demand, g.unit.load / meanSize(demand)})
		}
		k.timed = g.Latest != nil || !math.IsInf(t.MaxLength, 1) && !slices.EqualFunc(costsOf(t), t.Time, slices.Equal)
		g.vehicles = append(g.vehicles, k)
	}
}

// hasMissing reports whether a sum of costs holds that of a missing arc.
func (g *graph) hasMissing(travel float64) bool { return travel > g.missing/2 }

// greatest returns the greatest finite size in some rows.
func greatest(rows ...[]float64) (size float64) {
	for _, row := range rows {
		for _, x := range row {
			if x = math.Abs(x); x > size && !math.IsInf(x, 1) {
				size = x
			}
		}
	}
	return size
}

// meanSize returns the mean size of the values that are not zero, or else 1.
func meanSize(values []float64) float64 {
	var sum, count float64
	for _, x := range values {
		if x != 0 {
			sum += math.Abs(x)
			count++
		}
	}
	return cmp.Or(sum/max(count, 1), 1)
}

// shortArc returns the median over the nodes of their third smallest arc that is not zero, or else 1.
func shortArc(rows [][]float64) float64 {
	var sizes []float64
	for _, row := range rows {
		least := [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
		for _, x := range row {
			if x = math.Abs(x); x > 0 && x < least[2] {
				least[2] = x
				slices.Sort(least[:])
			}
		}
		if size := greatest(least[:]); size > 0 {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) == 0 {
		return 1
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

// neighbours returns all customers, from v itself to the farthest from it.
func (g *graph) neighbours(v int) []int32 {
	if g.near[v] == nil {
		g.near[v] = g.sortedFrom(v)
	}
	return g.near[v]
}

func (g *graph) sortedFrom(v int) []int32 {
	cost := &g.vehicles[0].cost
	distance := make([]float64, g.N)
	near := make([]int32, len(g.customers))
	for k, u := range g.customers {
		near[k] = int32(u)
		distance[u] = min(cost.from(v)[u], cost.toward(v)[u])
	}
	distance[v] = math.Inf(-1)
	slices.SortFunc(near, func(a, b int32) int { return cmp.Or(cmp.Compare(distance[a], distance[b]), int(a-b)) })
	return near
}

// canServeAll reports whether the required customers are in reach, and enough for the routes.
func (g *graph) canServeAll() bool {
	for v, required := range g.Required {
		if _, ok := slices.BinarySearch(g.customers, v); required && !ok {
			return false
		}
	}
	return len(g.customers) >= g.Fewest
}
