package bcp

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// roundoff bounds the relative error of the sums in a bound.
	roundoff = 2e-14
	// dualNoise is the size, in the LP's units, below which a dual counts as 0.
	dualNoise = 1e-11
)

// A tariff is duals in the form in which columns pay them.
//
// Let y have the signs that the rows allow, and let no route's reduced cost be
// below m ≤ 0. Then a solution of at most K routes that meets the rows costs at
// least y·b + K·m, whether or not y is any good. One that has a route of reduced
// cost c > 0 costs at least that bound plus c.
type tariff struct {
	n int
	y []float64
	// value is y·b with the least that the variables add, and noise bounds the rounding error of it or of a reduced cost.
	value, noise float64
	variables    valuation
	kinds        []rates
	// subsets lists the rank-1 cuts that have a dual, and at lists by node those that it is in.
	subsets []pricedSubset
	at      [][]subsetShare
	// states is by subset, and zero between calls.
	states []int8
}

// rates are what the sums pay the columns of one kind: for a visit by node, for an arc u·n+v, and once.
type rates struct {
	visit, arc []float64
	each       float64
}

type pricedSubset struct {
	*subset
	dual float64
}

type subsetShare struct {
	subset              int32
	weight, denominator int8
}

// set takes duals of a master, and owns them from now on. It returns the work.
func (t *tariff) set(m *master, y []float64) (work int64) {
	t.reset(m.problem)
	t.y = y
	var size float64
	for i, r := range m.rows {
		// A dual that the pricer would refuse is one that the LP got wrong.
		if !(math.Abs(y[i]) <= cptp.MaxMagnitude/float64(len(y))) || math.Abs(y[i]) < dualNoise*m.scale {
			y[i] = 0
			continue
		}
		t.value += y[i] * r.side
		size += math.Abs(y[i]) * (max(r.size, 1) + math.Abs(r.side))
		t.add(r, y[i])
		work += int64(len(t.kinds)*len(r.Inside)*len(r.Inside) + 2*len(r.Arcs))
	}
	least, own := t.variables.value(m, y)
	t.value += least
	t.noise = roundoff * (size + own)
	t.states = append(t.states[:0], make([]int8, len(t.subsets))...)
	return work + int64(len(t.kinds)*t.n*t.n/4)
}

func (t *tariff) reset(p *Problem) {
	if t.kinds == nil {
		t.n, t.at = p.N, make([][]subsetShare, p.N)
		for range p.Kinds {
			t.kinds = append(t.kinds, rates{visit: make([]float64, p.N), arc: make([]float64, p.N*p.N)})
		}
	}
	for kind, k := range t.kinds {
		clear(k.visit)
		clear(k.arc)
		t.kinds[kind].each = 0
	}
	for v := range t.at {
		t.at[v] = t.at[v][:0]
	}
	t.value, t.subsets = 0, t.subsets[:0]
}

func (t *tariff) add(r *Row, dual float64) {
	if s := r.subset; s != nil {
		for k, v := range s.nodes {
			t.at[v] = append(t.at[v], subsetShare{int32(len(t.subsets)), int8(s.weights[k]), int8(s.denominator)})
		}
		t.subsets = append(t.subsets, pricedSubset{s, dual})
		return
	}
	for _, a := range r.Arcs {
		t.kinds[a.Kind].arc[a.From*t.n+a.To] += dual * a.Value
	}
	for kind, to := range t.kinds {
		if !r.counts(int32(kind)) {
			continue
		}
		t.kinds[kind].each += dual * r.Each
		for _, w := range r.Visits {
			to.visit[w.Of] += dual * w.Value
		}
		for _, u := range r.Inside {
			from := to.arc[u*t.n:][:t.n]
			for _, v := range r.Inside {
				from[v] += dual
			}
		}
	}
}

// bound returns the Lagrangian bound for at most that many routes, and some of each
// kind, if least bounds their reduced costs by kind.
func (t *tariff) bound(kinds []Kind, routes int, least []float64) float64 {
	order := make([]int, len(kinds))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(least[a], least[b]) })
	bound := t.value - 2*t.noise
	for _, k := range order {
		if taken := min(routes, kinds[k].Most); taken > 0 {
			bound += float64(taken) * min(least[k], 0)
			routes -= taken
		}
	}
	return bound
}

// withoutSubsets returns a column's reduced cost apart from the rank-1 cuts, which only raise it.
func (t *tariff) withoutSubsets(c *Column) float64 {
	r, last := &t.kinds[c.Kind], c.Path[0]
	cost := c.Cost - r.each - r.visit[last]/2
	for _, v := range c.Path[1:] {
		cost -= r.visit[v] + r.arc[last*t.n+v]
		last = v
	}
	return cost + r.visit[last]/2
}

// reducedCost is right only if no cut has a limited memory, and else too high.
func (t *tariff) reducedCost(c *Column) float64 {
	cost := t.withoutSubsets(c)
	if len(t.subsets) == 0 {
		return cost
	}
	for _, v := range c.Path {
		for _, s := range t.at[v] {
			state := t.states[s.subset] + s.weight
			if state >= s.denominator {
				state -= s.denominator
				cost -= t.subsets[s.subset].dual
			}
			t.states[s.subset] = state
		}
	}
	clear(t.states)
	return cost
}
