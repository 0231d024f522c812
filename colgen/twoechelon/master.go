package twoechelon

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/routing"
	"github.com/prizetour/prizetour/internal/decimal"
)

// mostMissing is the most supply rows, and the most visit rows of a satellite, that are added at once.
const mostMissing = 4

// strength says which rows the master has beyond those that it needs.
type strength struct {
	// counts is the least numbers of trucks and vans, and visits the visit rows.
	counts, visits bool
}

// A master is the routing.Extension of the trucks. Variable T−1 is the number λ_T of those
// that supply the group T. Each satellite's u_s follows, which keeps the visit rows sparse.
type master struct {
	strength
	// exact lets no violation of a missing row pass.
	exact  bool
	vans   *fleet.Problem
	trucks *trucks
	demand float64
}

func newMaster(in *Instance, rows strength) *master {
	vans, first := compile(in)
	return &master{strength: rows, vans: vans, trucks: newTrucks(in, first), demand: in.demand()}
}

// Costs counts the handling too.
func (m *master) Costs(grid *decimal.Grid) (least, most float64) {
	t := m.trucks
	for _, row := range t.edge {
		for _, cost := range row {
			grid.Add(cost)
		}
	}
	cheapest, dearest := math.Inf(1), 0.0
	for _, k := range m.vans.Types {
		cheapest, dearest = min(cheapest, k.Handling), max(dearest, k.Handling)
		for _, demand := range m.vans.Demand {
			grid.Add(k.Handling * demand)
		}
	}
	least = cheapest * m.demand
	if m.counts {
		least += float64(t.fewest) * t.nearest(t.all)
	}
	return least, dearest*m.demand + float64(t.most)*slices.Max(t.cost)
}

func (m *master) visitsOf(s int) int { return int(m.trucks.all) + s }

// trucksAt returns u_S times a factor.
func (m *master) trucksAt(set group, factor float64) (weights []bcp.Weight) {
	if size(set) == 1 {
		return []bcp.Weight{{Of: m.visitsOf(size(set - 1)), Value: factor}}
	}
	return m.toursAt(set, factor)
}

func (m *master) toursAt(set group, factor float64) (weights []bcp.Weight) {
	for g := range parts(m.trucks.all) {
		if g&set != 0 {
			weights = append(weights, bcp.Weight{Of: int(g) - 1, Value: factor})
		}
	}
	return weights
}

func (m *master) kindsOf(set group) []bool {
	kinds := make([]bool, len(m.vans.Types))
	for s := range members(set) {
		kinds[s] = true
	}
	return kinds
}

// Extend adds the variables, and the limits on u_U.
func (m *master) Extend(p *bcp.Problem) {
	t := m.trucks
	add := func(weights []bcp.Weight, sense bcp.Sense, side int) {
		p.Rows = append(p.Rows, bcp.NewRow(p.N, bcp.Sum{Variables: weights}, sense, float64(side)))
	}
	for g := range parts(t.all) {
		p.Variables = append(p.Variables, bcp.Variable{Cost: t.cost[g], Most: float64(t.most), Whole: true})
	}
	for s := range members(t.all) {
		p.Variables = append(p.Variables, bcp.Variable{Most: float64(t.most), Whole: true})
		add(append(m.toursAt(1<<s, 1), m.trucksAt(1<<s, -1)...), bcp.Exactly, 0)
	}
	add(m.toursAt(t.all, 1), bcp.AtMost, t.most)
	if m.counts {
		add(m.toursAt(t.all, 1), bcp.AtLeast, t.fewest)
		p.Rows = append(p.Rows, bcp.NewRow(p.N, routing.VisitsTo(0), bcp.AtLeast, float64(loadsFor(m.demand, m.vans.Types[0].Capacity))))
	}
	p.Missing, p.Closed = m.missing, m.closed
}

// closed shuts the satellites that no truck may visit.
func (m *master) closed(r bcp.Ranges) (arcs []bcp.Arc) {
	for s := range m.vans.Types {
		for v := 1; v < m.vans.N && r.Most[m.visitsOf(s)] == 0; v++ {
			arcs = append(arcs, bcp.Arc{Kind: s, To: v}, bcp.Arc{Kind: s, From: v})
		}
	}
	return arcs
}

// A reading is what a point says of the satellites.
type reading struct {
	// used has those with a truck or a van.
	used group
	// visits is by satellite and customer, loads by satellite, and trucks has u_S for the subsets of used.
	visits        [][]float64
	loads, trucks []float64
}

func (m *master) read(point *bcp.Point) reading {
	r := reading{loads: make([]float64, len(m.vans.Types))}
	for s := range r.loads {
		r.visits = append(r.visits, point.Visits(s))
		for v, visits := range r.visits[s] {
			r.loads[s] += visits * m.vans.Demand[v]
		}
		if r.loads[s] > 0 || point.Variables[m.visitsOf(s)] > 1e-9 {
			r.used |= 1 << s
		}
	}
	r.trucks = make([]float64, r.used+1)
	for j, count := range point.Variables[:m.trucks.all] {
		if count <= 0 {
			continue
		}
		for set := range parts(r.used) {
			if set&group(j+1) != 0 {
				r.trucks[set] += count
			}
		}
	}
	// Under a box on the duals these can differ from their sums, and the rows have these.
	for s := range members(r.used) {
		r.trucks[1<<s] = point.Variables[m.visitsOf(s)]
	}
	return r
}

// A violation is that of the row of a set or a customer.
type violation struct {
	of int
	by float64
}

func worst(list []violation, most int) []violation {
	slices.SortStableFunc(list, func(a, b violation) int { return cmp.Compare(b.by, a.by) })
	return list[:min(len(list), most)]
}

// missing returns violated supply rows and visit rows,
//
//	l(S)/Q ≤ u_S,   Σ μ_r ≤ u_s over the routes r of satellite s that have customer i.
//
// It lets small violations pass while the routes are fractional.
func (m *master) missing(point *bcp.Point) (rows []*bcp.Row) {
	tolerance, r := 2e-3, m.read(point)
	if m.exact || point.Whole() {
		tolerance = 2e-7
	}
	var sets []violation
	for set := range parts(r.used) {
		if by := sumOver(set, r.loads)/m.trucks.capacity - r.trucks[set]; by > tolerance {
			sets = append(sets, violation{int(set), by})
		}
	}
	for _, v := range worst(sets, mostMissing) {
		supply := bcp.Sum{Kinds: m.kindsOf(group(v.of)), Variables: m.trucksAt(group(v.of), -1)}
		for i := 1; i < point.N; i++ {
			supply.Visits = append(supply.Visits, bcp.Weight{Of: i, Value: m.vans.Demand[i] / m.trucks.capacity})
		}
		rows = append(rows, bcp.NewRow(point.N, supply, bcp.AtMost, 0))
	}
	for s := range members(r.used) {
		var customers []violation
		for i := 1; i < point.N && m.visits; i++ {
			if by := r.visits[s][i] - r.trucks[1<<s]; by > tolerance {
				customers = append(customers, violation{i, by})
			}
		}
		for _, v := range worst(customers, mostMissing) {
			visit := bcp.Sum{Visits: []bcp.Weight{{Of: v.of, Value: 1}}, Kinds: m.kindsOf(1 << s), Variables: m.trucksAt(1<<s, -1)}
			rows = append(rows, bcp.NewRow(point.N, visit, bcp.AtMost, 0))
		}
	}
	return rows
}

// Branches are on the u_S, which are all whole exactly if the λ are.
func (m *master) Branches(point *bcp.Point) (list []bcp.Branch) {
	const most = 24
	r := m.read(point)
	var sets []violation
	for set := range parts(r.used) {
		if part := bcp.Fraction(r.trucks[set]); part > 0 {
			sets = append(sets, violation{int(set), part * (1 + 1/float64(size(set)))})
		}
	}
	for _, v := range worst(sets, most) {
		set := group(v.of)
		if set == r.used {
			set = m.trucks.all
		}
		list = append(list, bcp.Branch{Sum: bcp.Sum{Variables: m.trucksAt(set, 1)}, Value: r.trucks[v.of], Promise: v.by})
	}
	return list
}

// At takes the most used tours of a point, as many as it has in all.
func (m *master) At(point *bcp.Point) (plan fleet.Plan) {
	counts := slices.Clone(point.Variables[:m.trucks.all])
	var total float64
	for _, count := range counts {
		total += count
	}
	for range min(max(int(math.Round(total)), m.trucks.fewest), m.trucks.most) {
		j := slices.Index(counts, slices.Max(counts))
		counts[j]--
		plan.Trucks = append(plan.Trucks, group(j+1))
	}
	return plan
}

func (m *master) loads(routes []fleet.Route) []float64 {
	loads := make([]float64, len(m.vans.Types))
	for _, r := range routes {
		for _, v := range r.Stops {
			loads[r.Type] += m.vans.Demand[v]
		}
	}
	return loads
}

// Complete mends the plan's trucks, or improves them.
func (m *master) Complete(plan fleet.Plan) (fleet.Plan, float64) {
	value := m.vans.Value(plan.Routes)
	if math.IsInf(value, 1) {
		return plan, value
	}
	plan.Trucks = m.trucks.improve(plan.Trucks, m.trucks.needsOf(m.loads(plan.Routes)))
	return plan, value + m.trucks.total(plan.Trucks)
}
