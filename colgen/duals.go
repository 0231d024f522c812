package colgen

import (
	"math"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// roundoff bounds the relative error of the sums in a bound.
	roundoff = 2e-14
	// stepSlack is the part of a step that is left for errors when a bound is rounded up.
	stepSlack = 0.01
	// dualNoise is the size, in the LP's units, below which a cut's dual counts as 0.
	dualNoise = 1e-11
)

// prices are duals in the form in which routes pay them.
//
// Let y have the signs that the rows allow, and let no route's reduced cost be
// below m ≤ 0. Then a solution of at most K routes that meets the rows costs at
// least y·b + K·m, whether or not y is any good. One that has a route of reduced
// cost c costs at least that bound plus c.
type prices struct {
	y []float64
	// value is y·b, and noise bounds the rounding error of it or of a reduced cost.
	value, noise float64
	// edge[u·n+v] is the sum of the duals of the edge rows that hold that edge.
	edge []float64
	// subsets lists the subset rows that have a dual, and at lists by node those that it is in.
	subsets []pricedRow
	at      [][]int32
	states  []int8
}

type pricedRow struct {
	*row
	dual float64
}

// set takes duals of a master, and owns them from now on.
func (d *prices) set(m *master, y []float64) {
	n := m.n
	if d.edge == nil {
		d.edge, d.at = make([]float64, n*n), make([][]int32, n)
	}
	clear(d.edge)
	for v := range d.at {
		d.at[v] = d.at[v][:0]
	}
	d.y, d.subsets, d.value = y, d.subsets[:0], 0
	var size float64
	for i := range y {
		side := 1.0
		if i == 0 {
			side = float64(m.fewest)
		} else if i >= n {
			side = m.rows[i-n].side()
		}
		// A dual that the pricer would refuse is one that the LP got wrong.
		if !(math.Abs(y[i]) <= cptp.MaxMagnitude/float64(len(y))) || i >= n && math.Abs(y[i]) < dualNoise*m.scale {
			y[i] = 0
		}
		d.value, size = d.value+y[i]*side, size+math.Abs(y[i])*(1+math.Abs(side))
		if i >= n && y[i] != 0 {
			d.addRow(m.rows[i-n], y[i])
		}
	}
	d.noise, d.states = roundoff*size, make([]int8, len(d.subsets))
}

func (d *prices) addRow(r *row, dual float64) {
	for _, u := range r.nodes {
		if r.divisor > 0 {
			d.at[u] = append(d.at[u], int32(len(d.subsets)))
			continue
		}
		edges := d.edge[u*len(d.at):]
		for _, v := range r.nodes {
			edges[v] += dual
		}
	}
	if r.divisor > 0 {
		d.subsets = append(d.subsets, pricedRow{r, dual})
	}
}

// bound returns the Lagrangian bound for at most that many routes, none of a
// reduced cost below least.
func (d *prices) bound(routes, least float64) float64 {
	return d.value + routes*min(least, 0) - 2*d.noise
}

// withoutSubsets returns a route's reduced cost apart from the subset rows, which only raise it.
func (d *prices) withoutSubsets(r route) float64 {
	n, cost, last := len(d.at), r.cost-d.y[0], 0
	for _, v := range r.stops {
		cost, last = cost-d.y[v]-d.edge[last*n+v], v
	}
	return cost - d.edge[last*n]
}

// reducedCost is right only if no subset row has a limited memory, and else too high.
func (d *prices) reducedCost(r route) float64 {
	cost := d.withoutSubsets(r)
	clear(d.states)
	for _, v := range r.stops {
		for _, k := range d.at[v] {
			s := &d.subsets[k]
			if d.states[k] += s.weight[v]; d.states[k] >= s.divisor {
				d.states[k] -= s.divisor
				cost -= s.dual
			}
		}
	}
	return cost
}

// request returns the pricing problem on the edges that are not removed.
func (d *prices) request(p *problem, removed edgeSet) cptp.Request {
	r := cptp.Request{Duals: d.y[:p.n], Pyramidal: p.pyramidal}
	for u := range p.n {
		for v := range p.n {
			switch dual := d.edge[u*p.n+v]; {
			case u == v || p.symmetric && v < u:
			case removed.has(p, u, v):
				r.ForbiddenEdges = append(r.ForbiddenEdges, [2]int{u, v})
			case dual != 0:
				r.EdgeDuals = append(r.EdgeDuals, cptp.EdgeDual{From: u, To: v, Dual: dual})
			}
		}
	}
	for _, s := range d.subsets {
		r.SubsetRows = append(r.SubsetRows, cptp.SubsetRow{Nodes: [3]int(s.nodes), Dual: s.dual, Memory: s.memory()})
	}
	return r
}

// provedBy returns a bound on all reduced costs, without the tolerance of the pricer's proof.
func provedBy(out *cptp.Response) float64 {
	if len(out.Columns) == 0 {
		return out.Bound - 2e-8 - 1e-14*math.Abs(out.Bound)
	}
	return out.Bound - 1e-6 - 1e-9*math.Abs(out.Columns[0].Cost) - 1e-14*math.Abs(out.Bound)
}

// An edgeSet has a bit for each arc. Nil is empty.
type edgeSet []uint64

func (s edgeSet) has(p *problem, u, v int) bool {
	k := u*p.n + v
	return s != nil && s[k>>6]>>(k&63)&1 != 0
}

// with returns a set with more edges, which are read as the pricer does.
func (s edgeSet) with(p *problem, edges ...[2]int) edgeSet {
	more := make(edgeSet, p.n*p.n/64+1)
	copy(more, s)
	add := func(k int) { more[k>>6] |= 1 << (k & 63) }
	for _, e := range edges {
		if add(e[0]*p.n + e[1]); p.symmetric {
			add(e[1]*p.n + e[0])
		}
	}
	return more
}

// meets reports whether a route uses an arc of the set.
func (s edgeSet) meets(p *problem, r route) bool {
	last := 0
	for _, v := range r.stops {
		if s.has(p, last, v) {
			return true
		}
		last = v
	}
	return s.has(p, last, 0)
}
