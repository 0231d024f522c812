package twoechelon

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/maxflow"
)

// mostPathCuts ends a round of the slowest separation.
const mostPathCuts = 30

// Separate tries the vans' capacity cuts with all satellites as one depot, and the three exact
// separations. A whole point that passes them all is tested.
func (m edgeModel) Separate(point *bcp.Point) []*bcp.Row {
	rows := append(m.Search.Separate(point), m.violated(point)...)
	if len(rows) == 0 && point.Whole() && !slices.ContainsFunc(m.Branches(point), func(list []bcp.Branch) bool { return len(list) > 0 }) {
		return m.test(point)
	}
	return rows
}

func (m edgeModel) violated(point *bcp.Point) []*bcp.Row {
	e := edgePoint{edgeModel: m, point: point, y: make([][]float64, point.N), z: make([][]float64, point.N)}
	for i := range point.N {
		e.y[i], e.z[i] = make([]float64, len(m.master.vans.Types)), make([]float64, len(m.master.vans.Types))
	}
	for _, s := range point.Shares {
		switch {
		case s.Path[0] > 0:
			e.between = append(e.between, s)
		case len(s.Path) == 2:
			e.y[s.Path[1]][s.Kind] += s.Value
		default:
			e.z[s.Path[1]][s.Kind] += s.Value
		}
	}
	e.truckCapacity()
	e.oneEnd()
	for s := range m.master.vans.Types {
		e.satelliteLoad(s)
	}
	e.paths()
	return e.rows
}

// An edgePoint is a point of the edge model, with the cuts found so far.
type edgePoint struct {
	edgeModel
	point *bcp.Point
	// y and z are by customer and satellite, and between has the edges among customers.
	y, z    [][]float64
	between []bcp.Share
	net     maxflow.Network
	rows    []*bcp.Row
}

func (e *edgePoint) add(sum bcp.Sum, side, least float64) bool {
	row := bcp.NewRow(e.point.N, sum, bcp.AtMost, side)
	if row.Violation(e.point) <= least {
		return false
	}
	e.rows = append(e.rows, row)
	return true
}

// cut returns the source's side of a minimum cut to node 0, without the source.
func (e *edgePoint) cut(source int) []int {
	e.net.Augment(source, 0, math.Inf(1))
	e.Work.Add(int64(100 * (e.point.N + len(e.between))))
	return e.net.MinSourceSide(source, nil)[1:]
}

// truckCapacity separates x(δ(S)) ≥ 2 l(S)/Q1, by one minimum cut.
func (e *edgePoint) truckCapacity() {
	source := len(e.master.trucks.edge)
	e.net.Reset(source + 1)
	for v := 1; v < source; v++ {
		e.net.AddArc(source, v, max(0, 2*e.point.Variables[of(v-1, load)]), 0)
		for u := range v {
			x := max(0, e.point.Variables[e.x(u, v)])
			e.net.AddArc(u, v, x, x)
		}
	}
	var set group
	var sum bcp.Sum
	for _, v := range e.cut(source) {
		set, sum.Variables = set|1<<(v-1), append(sum.Variables, bcp.Weight{Of: of(v-1, load), Value: 1})
	}
	sum.Variables = append(sum.Variables, e.crossing(set, -0.5)...)
	e.add(sum, 0, 1e-6)
}

// oneEnd separates y(E(i:U)) + z(E(i:U)) ≤ 1.
func (e *edgePoint) oneEnd() {
	all := e.master.trucks.all
	for i := 1; i < e.point.N; i++ {
		if sumOver(all, e.y[i])+sumOver(all, e.z[i]) <= 1+leastViolation {
			continue
		}
		var sum bcp.Sum
		for s := range members(all) {
			sum.Arcs = append(sum.Arcs, bcp.ArcWeight{Arc: bcp.Arc{Kind: s, To: i}, Value: 1})
		}
		e.add(sum, 1, 0)
	}
}

// addEdges starts a network of the customers' edges, in which node N is the source.
func (e *edgePoint) addEdges() {
	e.net.Reset(e.point.N + 1)
	for _, s := range e.between {
		e.net.AddArc(s.Path[0], s.Path[1], s.Value, s.Value)
	}
}

// satelliteLoad separates, by one minimum cut, that a satellite gets what it hands out:
//
//	w(E(S : all nodes outside S but s)) ≥ 2 (d(S) − l_s)/Q2.
//
// By the degrees, that is y(E(S)) + w(E(S:s))/2 − l_s/Q2 ≤ |S| − d(S)/Q2.
func (e *edgePoint) satelliteLoad(s int) {
	vans, n := e.master.vans, e.point.N
	room, others := vans.Types[s].Capacity, e.master.trucks.all&^(1<<s)
	e.addEdges()
	for i := 1; i < n; i++ {
		e.net.AddArc(n, i, 2*vans.Demand[i]/room, 0)
		e.net.AddArc(i, 0, sumOver(others, e.y[i])+2*sumOver(others, e.z[i]), 0)
	}
	sum := bcp.Sum{Inside: e.cut(n), Variables: []bcp.Weight{{Of: of(s, load), Value: -e.master.trucks.capacity / room}}}
	var side float64
	for _, i := range sum.Inside {
		sum.Arcs, side = append(sum.Arcs, yz(s, i, 0.5, 1)...), side+1-vans.Demand[i]/room
	}
	e.add(sum, side*(1+roundoff)+roundoff, 1e-4)
}

// paths separates, by a minimum cut for each pair of customers, that no path joins two satellites:
//
//	y(δ(S)) ≥ 2 y(E(i:I)) + 2 y(E(j:U∖I)),   i, j ∈ S.
//
// By the degrees, that is y(E(S)) + z(E(S:U)) + y(E(i:I)) + y(E(j:U∖I)) ≤ |S|.
func (e *edgePoint) paths() {
	n, all, found := e.point.N, e.master.trucks.all, 0
	e.addEdges()
	var ends, feeds []int
	for i := 1; i < n; i++ {
		if home := sumOver(all, e.y[i]); home > 0 {
			e.net.AddArc(i, 0, home, 0)
			ends, feeds = append(ends, i), append(feeds, e.net.AddArc(n, i, 0, 0))
		}
	}
	e.net.Save()
	for a, i := range ends {
		for b := 0; b < a && found < mostPathCuts && !e.Stopped(); b++ {
			j := ends[b]
			var first group
			for s := range members(all) {
				if e.y[i][s] >= e.y[j][s] {
					first |= 1 << s
				}
			}
			need := 2 * (sumOver(first, e.y[i]) + sumOver(all&^first, e.y[j]))
			if first == all || need < 2*leastViolation {
				continue
			}
			e.net.Restore()
			e.net.Raise(feeds[a], math.Inf(1))
			e.net.Raise(feeds[b], math.Inf(1))
			e.Work.Add(int64(30 * (n + len(e.between))))
			if e.net.Augment(n, 0, need) < need-2*leastViolation && e.addPath(e.net.MinSourceSide(n, nil)[1:], i, j, first) {
				found++
			}
		}
	}
}

func (e *edgePoint) addPath(set []int, i, j int, first group) bool {
	sum := bcp.Sum{Inside: set}
	for _, v := range set {
		for s := range members(e.master.trucks.all) {
			var y float64
			if v == i && first.Has(s) || v == j && !first.Has(s) {
				y = 1
			}
			sum.Arcs = append(sum.Arcs, yz(s, v, y, 1)...)
		}
	}
	return e.add(sum, float64(len(set)), leastViolation/2)
}
