package twoechelon

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/routing"
)

// An edgeModel is the relaxation of Jepsen, Spoorendonk and Røpke.
//
// Its columns are the vans' edges: y_ij between customers, and of a satellite's kind y_si, whose path
// is 0 i, and z_si, whose path is 0 i 0. Its variables are the trucks' edges x, and for each satellite
// the trucks' visits α, whether it is used β, and its load l in truckloads.
// A whole x need not split into trucks that can deliver l, so each whole point is tested.
type edgeModel struct {
	*routing.Search
	master *master
}

// The variables of a satellite.
const (
	alpha = iota
	beta
	load
	perSatellite
)

func of(s, variable int) int { return perSatellite*s + variable }

// x returns the variable of an edge, whose ends are the depot 0 or 1 plus a satellite.
func (m edgeModel) x(u, v int) int {
	u, v = min(u, v), max(u, v)
	return perSatellite*len(m.master.vans.Types) + v*(v-1)/2 + u
}

// crossing returns x(δ(S)) times a factor.
func (m edgeModel) crossing(set group, factor float64) (weights []bcp.Weight) {
	for s := range members(set) {
		weights = append(weights, bcp.Weight{Of: m.x(0, 1+s), Value: factor})
		for other := range members(m.master.trucks.all &^ set) {
			weights = append(weights, bcp.Weight{Of: m.x(1+other, 1+s), Value: factor})
		}
	}
	return weights
}

// yz returns the arcs that count y_si and z_si so many times.
func yz(s, i int, y, z float64) []bcp.ArcWeight {
	return []bcp.ArcWeight{{Arc: bcp.Arc{Kind: s, To: i}, Value: y}, {Arc: bcp.Arc{Kind: s, From: i}, Value: z - y}}
}

func (m *master) edgeRelaxation(search *routing.Search) (*bcp.Problem, bcp.Model) {
	model, p := edgeModel{search, m}, search.Master()
	p.Pieces, p.Symmetric = true, false
	model.addColumns(p)
	model.addVariables(p)
	model.addRows(p)
	return p, model
}

func (m edgeModel) addColumns(p *bcp.Problem) {
	// The first master has each customer's cheapest few edges of both sorts.
	const few, fewSatellites = 6, 2
	vans := m.master.vans
	between, home := make([][]*bcp.Column, p.N), make([][]*bcp.Column, p.N)
	for i := 1; i < p.N; i++ {
		for s, t := range vans.Types {
			home[i] = append(home[i], &bcp.Column{Path: []int{0, i}, Cost: t.Cost[0][i], Kind: int32(s), Most: 1})
			p.Pool = append(p.Pool, home[i][s], &bcp.Column{Path: []int{0, i, 0}, Cost: 2 * t.Cost[0][i], Kind: int32(s), Most: 1})
		}
		for j := 1; j < i; j++ {
			if t := &vans.Types[0]; (vans.Demand[i]+vans.Demand[j])*(1-roundoff) <= t.Capacity {
				edge := &bcp.Column{Path: []int{j, i}, Cost: t.Cost[i][j], Most: 1}
				p.Pool, between[i], between[j] = append(p.Pool, edge), append(between[i], edge), append(between[j], edge)
			}
		}
	}
	cheapest := func(edges []*bcp.Column, count int) []*bcp.Column {
		slices.SortStableFunc(edges, func(a, b *bcp.Column) int { return cmp.Compare(a.Cost, b.Cost) })
		return edges[:min(count, len(edges))]
	}
	for i := range p.N {
		p.Start = append(append(p.Start, cheapest(between[i], few)...), cheapest(home[i], fewSatellites)...)
	}
}

func (m edgeModel) addVariables(p *bcp.Problem) {
	t := m.master.trucks
	for _, k := range m.master.vans.Types {
		p.Variables = append(p.Variables, bcp.Variable{Most: float64(t.most), Whole: true}, bcp.Variable{Most: 1, Whole: true},
			bcp.Variable{Cost: k.Handling * t.capacity, Most: m.master.demand / t.capacity * (1 + roundoff)})
	}
	for v, row := range t.edge {
		for _, cost := range row[:v] {
			p.Variables = append(p.Variables, bcp.Variable{Cost: cost, Most: 2 * float64(t.most), Whole: true})
		}
	}
}

// addRows adds to the vans' degrees and counts
//
//	x(δ(s)) = 2α_s,   β_s ≤ α_s,   ⌈d(N)/Q1⌉ ≤ x(δ(0))/2 ≤ K1,   l(U) = d(N),
//	l_s/Q2 ≤ w(δ(s))/2 ≤ K_s·β_s,   Σ_i d_i (y_si + z_si) ≤ l_s.
func (m edgeModel) addRows(p *bcp.Problem) {
	vans, t := m.master.vans, m.master.trucks
	add := func(sum bcp.Sum, sense bcp.Sense, side float64, weights ...bcp.Weight) {
		sum.Variables = append(sum.Variables, weights...)
		p.Rows = append(p.Rows, bcp.NewRow(p.N, sum, sense, side))
	}
	var loads []bcp.Weight
	for s, k := range vans.Types {
		routes := m.OfKind(routing.VisitsTo(0), s)
		add(bcp.Sum{Variables: m.crossing(1<<s, 1)}, bcp.Exactly, 0, bcp.Weight{Of: of(s, alpha), Value: -2})
		add(bcp.Sum{}, bcp.AtMost, 0, bcp.Weight{Of: of(s, beta), Value: 1}, bcp.Weight{Of: of(s, alpha), Value: -1})
		add(routes, bcp.AtMost, 0, bcp.Weight{Of: of(s, beta), Value: -float64(k.Most)})
		add(routes, bcp.AtLeast, 0, bcp.Weight{Of: of(s, load), Value: -t.capacity / k.Capacity})
		var ends bcp.Sum
		for i := 1; i < p.N; i++ {
			ends.Arcs = append(ends.Arcs, bcp.ArcWeight{Arc: bcp.Arc{Kind: s, To: i}, Value: vans.Demand[i] / t.capacity})
		}
		add(ends, bcp.AtMost, 0, bcp.Weight{Of: of(s, load), Value: -1})
		loads = append(loads, bcp.Weight{Of: of(s, load), Value: 1})
	}
	add(bcp.Sum{Variables: loads}, bcp.Exactly, m.master.demand/t.capacity)
	add(bcp.Sum{Variables: m.crossing(t.all, 0.5)}, bcp.AtMost, float64(t.most))
	add(bcp.Sum{Variables: m.crossing(t.all, 0.5)}, bcp.AtLeast, float64(t.fewest))
}

// Branches are on the trucks first, and on a satellite's edges with those of the vans.
func (m edgeModel) Branches(point *bcp.Point) [][]bcp.Branch {
	var counts, tours, ends []bcp.Branch
	for j, value := range point.Variables {
		switch sum := (bcp.Sum{Variables: []bcp.Weight{{Of: j, Value: 1}}}); {
		case j >= m.x(0, 1):
			tours = routing.AppendBranch(tours, sum, value, 1)
		case j%perSatellite != load:
			counts = routing.AppendBranch(counts, sum, value, 1)
		}
	}
	if len(counts)+len(tours) > 0 {
		return [][]bcp.Branch{counts, tours}
	}
	for _, a := range point.Arcs() {
		if a.From == 0 || a.To == 0 {
			ends = routing.AppendBranch(ends, bcp.Sum{Arcs: []bcp.ArcWeight{{Arc: a.Arc, Value: 1}}}, a.Value, 1)
		}
	}
	return append(m.Sums(point, false), ends)
}

// Improve takes the routes of whole edges.
func (m edgeModel) Improve(point *bcp.Point) {
	if point != nil && point.Whole() {
		m.Keep(fleet.Plan{Routes: m.routes(point)})
	}
	m.Primal.KeepUp(nil)
}

// routes follows whole edges. It returns nil if they are no solution of the second echelon.
func (m edgeModel) routes(point *bcp.Point) []fleet.Route {
	routes, ends := routing.RoutesAlong(point), make([]group, point.N)
	for _, s := range point.Shares {
		if s.Path[0] == 0 && s.Value > 0.5 {
			ends[s.Path[1]] |= 1 << s.Kind
		}
	}
	for k, r := range routes {
		both := ends[r.Stops[0]] | ends[r.Stops[len(r.Stops)-1]]
		if size(both) != 1 {
			return nil
		}
		routes[k].Type = size(both - 1)
	}
	if math.IsInf(m.master.vans.Value(routes), 1) {
		return nil
	}
	return routes
}

// test solves the first echelon exactly under whole edges, and then returns the row that
// every other choice of edges meets. It returns none if it was stopped.
func (m edgeModel) test(point *bcp.Point) []*bcp.Row {
	if slices.ContainsFunc(point.Visits(-1)[1:], func(visits float64) bool { return visits < 0.75 }) {
		return nil
	}
	if routes := m.routes(point); routes != nil {
		t := m.master.trucks
		if best := t.cheapest(t.needsOf(m.master.loads(routes)), m.Cutoff()-m.master.vans.Value(routes), m.Stopped); best != nil {
			m.Keep(fleet.Plan{Routes: routes, Trucks: best})
		}
	}
	if m.Stopped() {
		return nil
	}
	var same bcp.Sum
	var count float64
	for _, s := range point.Shares {
		switch kind, u, v := int(s.Kind), s.Path[0], s.Path[1]; {
		case s.Value < 0.5:
			continue
		case u > 0:
			same.Arcs = append(same.Arcs, bcp.ArcWeight{Arc: bcp.Arc{From: u, To: v}, Value: 1})
		default:
			twice := float64(len(s.Path) - 2)
			same.Arcs = append(same.Arcs, yz(kind, v, 1-twice, twice)...)
		}
		count++
	}
	return []*bcp.Row{bcp.NewRow(point.N, same, bcp.AtMost, count-1)}
}
