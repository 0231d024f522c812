package branchcut

import (
	"math"
	"slices"
)

// A step is an arc as a walk table reads it, between two places in the LP.
type step struct {
	from int32
	cost float64
}

// A reach is the least cost of a walk to a node, and the least with another
// node before the last.
type reach struct {
	best, second       float64
	before, secondFrom int32
}

// avoiding returns the least cost of a walk that did not come from v.
func (r *reach) avoiding(v int32) float64 {
	if r.before == v {
		return r.second
	}
	return r.best
}

func (r *reach) note(cost float64, from int32) {
	switch {
	case from == r.before:
		r.best = min(r.best, cost)
	case cost < r.best:
		*r = reach{cost, r.best, from, r.before}
	default:
		r.second, r.secondFrom = cost, from
	}
}

// A walkTable holds the cheapest walks from the depot, which is node 0, for each
// last node and greatest weight. A walk may repeat a node, but never turns straight
// back: these are the q-paths of Christofides, Mingozzi and Toth.
type walkTable struct {
	into  [][]step // by node
	table []reach
}

func (t *walkTable) reset(n int) {
	t.into = slices.Grow(t.into[:0], n)[:n]
	for v := range t.into {
		t.into[v] = t.into[v][:0]
	}
}

func (t *walkTable) level(q int) []reach { return t.table[q*len(t.into):][:len(t.into)] }

// fill takes O(levels · arcs) time. Customers' weights are positive. It reports
// false if it was stopped.
func (t *walkTable) fill(weight []int, prize []float64, levels int, stop func() bool) bool {
	n, inf := len(t.into), math.Inf(1)
	t.table = slices.Grow(t.table[:0], n*(levels+1))[:n*(levels+1)]
	for v := range n {
		t.table[v] = reach{inf, inf, -1, -1}
	}
	t.table[0].best = 0
	for q := 1; q <= levels; q++ {
		if stop() {
			return false
		}
		now := t.level(q)
		copy(now, t.level(q-1))
		for v := 1; v < n; v++ {
			if weight[v] > q {
				continue
			}
			earlier, r, gain := t.level(q-weight[v]), &now[v], prize[v]
			for _, s := range t.into[v] {
				if from := &earlier[s.from]; from.best+s.cost-gain < r.second {
					if cost := from.avoiding(int32(v)) + s.cost - gain; cost < r.second {
						r.note(cost, s.from)
					}
				}
			}
		}
	}
	return true
}

// trace appends the cheapest walk of weight at most q that ends in v and did not
// come from the node next, backwards and without the depot.
func (t *walkTable) trace(walk []int32, v, next int32, q int, weight []int) []int32 {
	for v > 0 {
		r := &t.level(q)[v]
		before := r.before
		if before == next {
			before = r.secondFrom
		}
		walk, v, next, q = append(walk, v), before, v, q-weight[v]
	}
	return walk
}
