package partial

import (
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/maxflow"
)

// subtours finds the violated rows x(δ⁺(S)) ≥ y_i for customers i ∈ S, by a minimum cut
// for each. They are written as x(E(S)) ≤ y(S) − y_i.
func subtours(point *bcp.Point, arcs []bcp.ArcWeight) (rows []*bcp.Row) {
	const least = 1e-4
	var g maxflow.Network
	g.Reset(point.N)
	for _, a := range arcs {
		g.AddArc(a.From, a.To, a.Value, 0)
	}
	visits, covered := point.Visits(-1), make([]bool, point.N)
	for i := 1; i < point.N; i++ {
		g.ClearFlow()
		if covered[i] || visits[i] <= least || g.Augment(i, 0, visits[i]) > visits[i]-least {
			continue
		}
		sum := bcp.Sum{Inside: g.MinSourceSide(i, nil)}
		for _, v := range sum.Inside[1:] {
			sum.Visits, covered[v] = append(sum.Visits, bcp.Weight{Of: v, Value: -1}), true
		}
		if row := bcp.NewRow(point.N, sum, bcp.AtMost, 0); row.Violation(point) > least/2 {
			rows = append(rows, row)
		}
	}
	return rows
}

// without returns the row that rules out one route, for the limits that no stamp keeps:
// any other solution has no more of its arcs than of its customers.
func without(n int, stops []int) *bcp.Row {
	sum := bcp.Sum{Arcs: arcsAlong(stops)}
	for _, v := range stops {
		sum.Visits = append(sum.Visits, bcp.Weight{Of: v, Value: -1})
	}
	return bcp.NewRow(n, sum, bcp.AtMost, 0)
}

// Other returns a row that all solutions meet but one. No other has all its arcs, as
// it either visits every customer or uses the only vehicle, unless it has no route.
func Other(n int, routes []fleet.Route) *bcp.Row {
	if len(routes) == 0 {
		return bcp.NewRow(n, bcp.Sum{Visits: []bcp.Weight{{Of: 0, Value: 1}}}, bcp.AtLeast, 1)
	}
	var sum bcp.Sum
	for _, r := range routes {
		sum.Arcs = append(sum.Arcs, arcsAlong(r.Stops)...)
	}
	return bcp.NewRow(n, sum, bcp.AtMost, float64(len(sum.Arcs)-1))
}

func arcsAlong(stops []int) (arcs []bcp.ArcWeight) {
	u := 0
	for _, v := range append(slices.Clip(stops), 0) {
		arcs, u = append(arcs, weighed(u, v, 1)), v
	}
	return arcs
}
