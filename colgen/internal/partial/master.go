// Package partial is the master of Jepsen, Petersen and Pisinger whose columns are
// partial paths. All routes are chained into one walk through the depot, which is cut
// into a few pieces.
//
// Beside the rows of visits, the pieces' ends must meet and their number is limited.
// Stamp rows (stamps.go) keep the resources along routes, and those of subtours.go do the rest.
package partial

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/cptp"
)

// A Master serves a problem with one type of vehicle. If its routes are paths, it has one
// route at most. It is safe for concurrent use.
type Master struct {
	problem *fleet.Problem
	// Count is the most pieces. A piece of a walk ends once it covers enough, and pieces says how much that can be.
	Count     int
	enough    float64
	pieces    cptp.Pieces
	resources []resource
}

// New returns the master whose pieces cover about that many customers, or that much load.
// With the total W, there are K = ⌈W/size⌉. Each may cover ⌈W/K⌉, and by load almost one demand more.
func New(p *fleet.Problem, size float64, byLoad bool) *Master {
	m := &Master{problem: p, pieces: cptp.Pieces{ByLoad: byLoad}, resources: resourcesOf(p)}
	var total, heaviest float64
	whole := true
	for v := 1; v < p.N; v++ {
		w := m.weight(v)
		total, heaviest, whole = total+w, max(heaviest, w), whole && w == math.Trunc(w)
	}
	if slices.Contains(p.Required[1:], false) {
		total = min(total, m.mostThatFits())
	}
	m.Count = int(min(max(1, math.Ceil(total/size)), float64(p.N-1)))
	m.enough = total / float64(m.Count) * (1 + 1e-9)
	m.pieces.Most = m.enough + heaviest
	if whole && total < 1e15 {
		m.enough = max(1, math.Ceil(total/float64(m.Count)))
		m.pieces.Most = m.enough + max(heaviest, 1) - 1
	}
	return m
}

func (m *Master) weight(v int) float64 {
	switch {
	case v == 0:
		return 0
	case m.pieces.ByLoad:
		return m.problem.Demand[v]
	}
	return 1
}

// mostThatFits bounds the weight of the customers that the vehicles can carry.
func (m *Master) mostThatFits() (count float64) {
	p := m.problem
	room := max(0, float64(p.Most)*p.Types[0].Capacity*(1+1e-12))
	if m.pieces.ByLoad {
		return room
	}
	for _, d := range slices.Sorted(slices.Values(p.Demand[1:])) {
		room -= d
		if room >= 0 {
			count++
		}
	}
	return count
}

// Extend turns a master over routes into one over pieces, which starts from some routes.
func (m *Master) Extend(master *bcp.Problem, routes []fleet.Route) {
	p, t := m.problem, &m.problem.Types[0]
	master.Pieces, master.Symmetric, master.Missing, master.Start = true, false, m.missing, m.cut(routes)
	master.Kinds[0].Pieces, master.Kinds[0].Most = &m.pieces, m.Count
	add := func(sum bcp.Sum, sense bcp.Sense, side int) {
		master.Rows = append(master.Rows, bcp.NewRow(p.N, sum, sense, float64(side)))
	}
	add(bcp.Sum{Each: 1}, bcp.AtMost, m.Count)
	// As many pieces end at a customer as start there, which is to say that its arcs in and out balance.
	for v := 1; v < p.N; v++ {
		var balance bcp.Sum
		for u := range p.N {
			if u != v {
				balance.Arcs = append(balance.Arcs, weighed(u, v, 1), weighed(v, u, -1))
			}
		}
		add(balance, bcp.Exactly, 0)
	}
	if t.MinLoad > 0 {
		least := bcp.Sum{Visits: []bcp.Weight{{Of: 0, Value: -1}}}
		for v := 1; v < p.N; v++ {
			least.Visits = append(least.Visits, bcp.Weight{Of: v, Value: p.Demand[v] / t.MinLoad * (1 + 1e-12)})
		}
		add(least, bcp.AtLeast, 0)
	}
}

func weighed(u, v int, value float64) bcp.ArcWeight {
	return bcp.ArcWeight{Arc: bcp.Arc{From: u, To: v}, Value: value}
}

// cut returns the pieces of some routes. The last takes all that weighs nothing.
func (m *Master) cut(routes []fleet.Route) (columns []*bcp.Column) {
	p, t := m.problem, &m.problem.Types[0]
	var walk []int
	for _, r := range routes {
		walk = slices.Concat(walk, r.Stops, []int{0})
	}
	piece, covered := &bcp.Column{Path: []int{0}, Most: 1}, 0.0
	for k, v := range walk {
		u := piece.Path[len(piece.Path)-1]
		piece.Path, piece.Cost = append(piece.Path, v), piece.Cost+t.Cost[u][v]-p.Prize[u]
		if u == 0 {
			piece.Cost += t.Fixed
		}
		covered += m.weight(u)
		if k == len(walk)-1 || covered >= m.enough && len(columns) < m.Count-1 {
			columns = append(columns, piece)
			piece, covered = &bcp.Column{Path: []int{v}, Most: 1}, 0
		}
	}
	return columns
}

func (m *Master) missing(point *bcp.Point) (rows []*bcp.Row) {
	arcs := point.Arcs()
	for k := range m.resources {
		rows = append(rows, m.resources[k].violated(point, arcs)...)
	}
	routes, whole := Routes(point)
	// The stamps rule out whole cycles too, unless those use no resource.
	if whole && len(rows) == 0 || slices.Contains(m.problem.Required[1:], false) {
		rows = append(rows, subtours(point, arcs)...)
	}
	for _, r := range routes {
		if len(rows) == 0 && math.IsInf(m.problem.RouteValue(r), 1) {
			rows = append(rows, without(point.N, r.Stops))
		}
	}
	return rows
}

// Routes follows a point's arcs from the depot, and reports whether they are whole.
func Routes(point *bcp.Point) (routes []fleet.Route, whole bool) {
	var firsts []int
	next := make([]int, point.N)
	for _, a := range point.Arcs() {
		switch {
		case bcp.Fraction(a.Value) > 0:
			return nil, false
		case a.Value < 0.5:
		case a.From == 0:
			firsts = append(firsts, a.To)
		default:
			next[a.From] = a.To
		}
	}
	for _, v := range firsts {
		var r fleet.Route
		for ; v > 0 && len(r.Stops) < point.N; v = next[v] {
			r.Stops = append(r.Stops, v)
		}
		routes = append(routes, r)
	}
	return routes, true
}
