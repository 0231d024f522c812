package separation

import (
	"errors"
	"math"
)

// reachRow builds, for nodes u and v that can only be visited in that order,
//
//	x(δ⁻(S) ∩ A(u,v)) ≥ y_u + y_v − 1,  v ∈ S, u ∉ S,
//
// where A(u,v) has the arcs that lie on a path from u to v in time. The depot is
// both before and after every customer, which gives Lysgaard's reachability cuts.
func reachRow(p *Problem, c Cut) (q Inequality, err error) {
	w := p.Windows
	if !w.swept() {
		return q, errUnswept
	}
	if len(c.Edges) != 1 {
		return q, errors.New("it needs one pair of nodes")
	}
	u, v := c.Edges[0][0], c.Edges[0][1]
	if contains(c.Sets[0], u) || !contains(c.Sets[0], v) {
		return q, errors.New("its set must hold the second node and not the first")
	}
	if u > 0 && v > 0 && w.precedes(v, u) {
		return q, errors.New("its nodes can be visited in the other order")
	}
	q.Arcs = &reach{w.corridor(u, v), newNodeSet(len(w.open), c.Sets[0])}
	q.RHS = -1
	q.addTerm(u, -1)
	q.addTerm(v, -1)
	return q, nil
}

// A corridor is the set A(u,v).
type corridor struct {
	windows          *Windows
	u, v             int
	earliest, latest []float64
}

func (w *Windows) corridor(u, v int) corridor {
	return corridor{w, u, v, w.after[u](), w.before[v]()}
}

func (c *corridor) has(from, to int) bool {
	return from != c.v && to != c.u && c.windows.start(c.earliest[from], from, to) <= c.latest[to]
}

type reach struct {
	corridor
	set nodeSet
}

func (r *reach) Coef(from, to int) float64 {
	if r.set.has(to) && !r.set.has(from) && r.has(from, to) {
		return 1
	}
	return 0
}

// reach is exact where u or v is the depot. Of the other pairs it tries one for
// each v: with the customer before it that is visited most, and then opens last.
func (s *Separator) reach() {
	w, y := s.problem.Windows, s.support.y
	if !w.swept() {
		return
	}
	for v := 1; v < len(y) && !s.stopped(); v++ {
		s.tryReach(0, v)
		s.tryReach(v, 0)
		best, bestY, bestOpen := 0, 1-y[v]+s.threshold, math.Inf(1)
		for u := 1; u < len(y); u++ {
			open := w.open[s.ids[u]]
			if !w.precedes(s.ids[v], s.ids[u]) && (y[u] > bestY+tight || y[u] > bestY-tight && open > bestOpen) {
				best, bestY, bestOpen = u, y[u], open
			}
		}
		if best > 0 {
			s.tryReach(best, v)
		}
	}
}

// tryReach sends a flow backward from v to u. The set lies close to a customer's end.
func (s *Separator) tryReach(u, v int) {
	y, net := s.support.y, &s.net
	need := y[u] + y[v] - 1
	if !s.violated(need) || s.abandoned {
		return
	}
	between := s.problem.Windows.corridor(s.ids[u], s.ids[v])
	net.Reset(len(y))
	for _, a := range s.directed.arcs {
		if between.has(s.ids[a.U], s.ids[a.V]) {
			net.AddArc(a.V, a.U, a.X, 0)
		}
	}
	violation := need - net.Augment(v, u, need-s.threshold/2)
	if !s.violated(violation) {
		return
	}
	if v > 0 {
		s.members = net.MinSourceSide(v, s.members[:0])
	} else {
		s.members = net.MaxSourceSide(u, s.members[:0])
	}
	c := s.draft()
	s.addSet(c, s.members)
	c.Edges = append(c.Edges, [2]int{s.ids[u], s.ids[v]})
	s.keep(violation)
}
