package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// pricingInstance returns the instance whose objective is a request's reduced cost.
// It is not exact if it leaves out what no instance can hold: rank-1 rows, pairs,
// the pyramidal rule, or a length limit on negative times that are not the costs.
func pricingInstance(in *cptp.Instance, r cptp.Request) (out *cptp.Instance, exact bool) {
	out = new(*in)
	out.Nodes, out.Capacity = slices.Clone(in.Nodes), cmp.Or(r.Capacity, in.Capacity)
	for v := range out.Nodes {
		node := &out.Nodes[v]
		node.Prize = r.Duals[v]
		node.Required = node.Required || slices.Contains(r.Required, v)
		node.Forbidden = node.Forbidden || slices.Contains(r.Forbidden, v)
	}
	out.Costs, out.FreeTravel = reducedCosts(in, r), false
	exact = len(r.SubsetRows)+len(r.RankOneRows)+len(r.Together)+len(r.Apart) == 0 && !r.Pyramidal

	// The costs cannot go on serving as travel times once they have changed.
	changed := len(r.EdgeDuals)+len(r.ArcDuals) > 0 || in.FreeTravel
	if !changed || in.MaxLength == nil && !in.HasTimes() {
		return out, exact
	}
	times := tabulate(in, in.Time)
	if slices.ContainsFunc(times, func(row []float64) bool { return slices.Min(row) < 0 }) {
		out.MaxLength = nil
		return out, false
	}
	out.Times, out.Speed = times, 0
	return out, exact
}

func reducedCosts(in *cptp.Instance, r cptp.Request) [][]float64 {
	symmetric := true
	costs := tabulate(in, func(u, v int) float64 {
		cost := in.Cost(u, v)
		symmetric = symmetric && cost == in.Cost(v, u)
		if in.FreeTravel && !math.IsInf(cost, 1) {
			return 0
		}
		return cost
	})
	apply := func(duals []cptp.EdgeDual, forbidden [][2]int, both bool) {
		change := func(u, v int, by float64) {
			costs[u][v] += by
			if both {
				costs[v][u] += by
			}
		}
		for _, e := range duals {
			change(e.From, e.To, -e.Dual)
		}
		for _, e := range forbidden {
			change(e[0], e[1], math.Inf(1))
		}
	}
	apply(r.EdgeDuals, r.ForbiddenEdges, symmetric)
	apply(r.ArcDuals, r.ForbiddenArcs, false)
	return costs
}

func tabulate(in *cptp.Instance, value func(u, v int) float64) [][]float64 {
	rows := make([][]float64, len(in.Nodes))
	for u := range rows {
		for v := range rows {
			rows[u] = append(rows[u], value(u, v))
		}
	}
	return rows
}
