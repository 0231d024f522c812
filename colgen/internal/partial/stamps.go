package partial

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/maxflow"
)

// leastViolation is by how much a missing row must be violated, in units of its greatest weight.
const leastViolation = 1e-7

// A resource is time, load or length. Its level at a node lies between least and most,
// which are finite, and an arc raises it by its step or more.
type resource struct {
	least, most []float64
	step        func(u, v int) float64
	size        float64
}

func resourcesOf(p *fleet.Problem) (all []resource) {
	t := &p.Types[0]
	add := func(least, most []float64, step func(u, v int) float64) {
		horizon := slices.Max(least)
		for u := range p.N {
			var longest float64
			for v := range p.N {
				if s := step(u, v); !math.IsInf(s, 1) {
					longest = max(longest, s)
				}
			}
			horizon += longest
		}
		for v := range most {
			if math.IsInf(most[v], 1) {
				most[v] = horizon * (1 + 1e-9)
			}
		}
		if size := slices.Max(most); size > 0 {
			all = append(all, resource{least, most, step, size})
		}
	}
	travel := func(u, v int) float64 { return p.Service[u] + t.Time[u][v] }
	if p.Latest != nil {
		add(slices.Concat([]float64{t.Start}, p.Earliest[1:]), slices.Concat([]float64{t.Deadline}, p.Latest[1:]), travel)
	}
	if !math.IsInf(t.Capacity, 1) {
		add(p.Demand, slices.Repeat([]float64{t.Capacity}, p.N), func(_, v int) float64 { return p.Demand[v] })
	}
	if !math.IsInf(t.MaxLength, 1) && !slices.ContainsFunc(t.Time, func(row []float64) bool { return slices.Min(row) < 0 }) {
		add(make([]float64, p.N), slices.Repeat([]float64{t.MaxLength}, p.N), travel)
	}
	return all
}

// highest returns the greatest level at u from which arc uv can be used. If there is none, no
// solution has the arc, and any weight is valid.
func (r *resource) highest(u, v int) float64 {
	return max(r.least[u], min(r.most[u], r.most[v]-r.step(u, v)))
}

// violated finds stamp rows. The papers give each arc a stamp T_ij between a_i·x_ij and
// h_ij·x_ij, and each customer the row Σ_j (T_ji + τ_ji x_ji) ≤ Σ_j T_ij. Such stamps are a
// flow, which exists exactly if for every set S of customers (Gale)
//
//	Σ_{ji: i∈S} τ_ji x_ji + Σ_{ji∈δ⁻(S)} a_j x_ji ≤ Σ_{ij∈δ⁺(S)} h_ij x_ij.
//
// So these rows give the same bound, without n² variables and 2n² rows. One minimum cut separates them.
func (r *resource) violated(point *bcp.Point, arcs []bcp.ArcWeight) (rows []*bcp.Row) {
	var g maxflow.Network
	source, surplus := point.N, make([]float64, point.N)
	g.Reset(point.N + 1)
	for _, a := range arcs {
		surplus[a.To] += a.Value * (r.least[a.From] + r.step(a.From, a.To))
		surplus[a.From] -= a.Value * r.least[a.From]
		g.AddArc(a.From, a.To, a.Value*(r.highest(a.From, a.To)-r.least[a.From]), 0)
	}
	for v := 1; v < point.N; v++ {
		g.AddArc(source, v, max(surplus[v], 0), 0)
		g.AddArc(v, 0, max(-surplus[v], 0), 0)
	}
	g.Augment(source, 0, math.Inf(1))
	for _, set := range components(point, g.MinSourceSide(source, nil)[1:]) {
		if row := r.row(point.N, set); row.Violation(point) > leastViolation {
			rows = append(rows, row)
		}
	}
	return rows
}

func (r *resource) row(n int, set []int) *bcp.Row {
	var sum bcp.Sum
	add := func(u, v int, weight float64) {
		if weight != 0 && u != v && r.least[u]+r.step(u, v) <= r.most[v]+r.size*1e-9 {
			sum.Arcs = append(sum.Arcs, weighed(u, v, weight/r.size))
		}
	}
	for _, v := range set {
		for u := range n {
			if slices.Contains(set, u) {
				add(u, v, r.step(u, v))
			} else {
				add(u, v, r.step(u, v)+r.least[u])
				add(v, u, -r.highest(v, u))
			}
		}
	}
	return bcp.NewRow(n, sum, bcp.AtMost, 0)
}

// components splits some customers into the groups that a point's edges join.
func components(point *bcp.Point, customers []int) (groups [][]int) {
	waiting := make([]bool, point.N)
	for _, v := range customers {
		waiting[v] = v > 0
	}
	for _, first := range customers {
		if !waiting[first] {
			continue
		}
		group := []int{first}
		waiting[first] = false
		for k := 0; k < len(group); k++ {
			for _, t := range point.Ties()[group[k]] {
				if waiting[t.To] {
					group, waiting[t.To] = append(group, t.To), false
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}
