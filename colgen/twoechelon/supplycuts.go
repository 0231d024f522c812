package twoechelon

import (
	"math"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
)

const (
	// leastViolation is by how much a cut must be violated to be added.
	leastViolation = 0.03
	// A round tries mostGroups groups of satellites, and adds mostSupplyCuts cuts.
	mostGroups, mostSupplyCuts = 64, 12
)

// Separate finds violated satellite supply cuts (Marques, Sadykov, Deschamps and Dupas). If routes from
// outside a group S enter some customers C e times, then
//
//	e ≥ g(u_S),   g(u) = max(0, ⌈(d(C) − Q1·u)/Q2⌉).
//
// The cut is the piece of the lower convex hull of g that spans the present u_S. C grows greedily.
func (m *master) Separate(point *bcp.Point) []*bcp.Row {
	r := m.read(point)
	var groups, found []violation
	for set := range parts(r.used) {
		if set != m.trucks.all && r.trucks[set] < float64(m.trucks.fewest) {
			slack := r.trucks[set] - sumOver(set, r.loads)/m.trucks.capacity
			groups = append(groups, violation{int(set), bcp.Fraction(r.trucks[set]) - slack})
		}
	}
	var cuts []*bcp.Row
	for _, g := range worst(groups, mostGroups) {
		set := group(g.of)
		if customers, line, by := m.grow(point, set, r.trucks[set]); by > leastViolation {
			found, cuts = append(found, violation{len(cuts), by}), append(cuts, m.supplyCut(set, customers, line))
		}
	}
	var best []*bcp.Row
	for _, v := range worst(found, mostSupplyCuts) {
		best = append(best, cuts[v.of])
	}
	return best
}

// A line is the bound e ≥ start − fall·u.
type line struct{ start, fall float64 }

// hullAt returns the piece at u of the lower convex hull of g, for customers of that demand.
func (m *master) hullAt(demand, u float64) line {
	g := func(trucks int) float64 {
		rest := demand*(1-roundoff) - m.trucks.capacity*float64(trucks)
		return max(0, float64(loadsFor(rest, m.vans.Types[0].Capacity)))
	}
	for from, end := 0, loadsFor(demand, m.trucks.capacity); from < end; {
		to, fall := from, math.Inf(-1)
		for next := from + 1; next <= end; next++ {
			if steep := (g(from) - g(next)) / float64(next-from); steep >= fall {
				to, fall = next, steep
			}
		}
		if u < float64(to) {
			return line{g(from) + fall*float64(from), fall}
		}
		from = to
	}
	return line{}
}

// grow adds the customer that raises e least for its demand, and returns the most violated cut on the way.
func (m *master) grow(point *bcp.Point, set group, u float64) (customers []int, best line, violation float64) {
	outside := &bcp.Point{N: point.N}
	for _, s := range point.Shares {
		if !set.Has(int(s.Kind)) {
			outside.Shares = append(outside.Shares, s)
		}
	}
	rise, room := outside.Visits(-1), m.vans.Types[0].Capacity
	var order []int
	var entries, demand float64
	for range point.N - 1 {
		next, least := 0, math.Inf(1)
		for v := 1; v < point.N; v++ {
			if score := rise[v] - m.vans.Demand[v]/room; score < least {
				next, least = v, score
			}
		}
		order, entries, demand = append(order, next), entries+rise[next], demand+m.vans.Demand[next]
		rise[next] = math.Inf(1)
		for _, t := range outside.Ties()[next] {
			rise[t.To] -= t.Flow
		}
		if (demand-m.trucks.capacity*u)/room+1-entries <= violation {
			continue
		}
		if l := m.hullAt(demand, u); l.start-l.fall*u-entries > violation {
			customers, best, violation = order, l, l.start-l.fall*u-entries
		}
	}
	return customers, best, violation
}

// supplyCut writes e as the visits to C less the arcs inside it.
func (m *master) supplyCut(set group, customers []int, l line) *bcp.Row {
	sum := bcp.Sum{Inside: customers, Kinds: m.kindsOf(m.trucks.all &^ set), Variables: m.trucksAt(set, -l.fall)}
	for _, v := range customers {
		sum.Visits = append(sum.Visits, bcp.Weight{Of: v, Value: -1})
	}
	return bcp.NewRow(m.vans.N, sum, bcp.AtMost, -l.start)
}
