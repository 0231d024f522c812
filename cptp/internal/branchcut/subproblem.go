package branchcut

import (
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// An arc is an edge, with from < to, if the problem is symmetric.
type arc struct {
	from, to int32
	// id is the arc's place in the catalogue, or −1.
	id   int32
	cost float64 // in the LP's units
}

// A state says what is known of a node or an arc in a subproblem.
type state uint8

const (
	dead state = iota
	free
	required
)

func (s state) bounds() (lo, hi float64) {
	switch s {
	case dead:
		return 0, 0
	case free:
		return 0, 1
	default:
		return 1, 1
	}
}

// A column is an arc in the LP.
type column struct {
	arc
	state state
}

// newArc returns the arc between two nodes, and whether it is usable.
func (r *relaxation) newArc(from, to int32) (arc, bool) {
	if r.problem.Symmetric && from > to {
		from, to = to, from
	}
	if !r.graph.Has(int(from), int(to)) {
		return arc{}, false
	}
	cost, ok := r.problem.Usable(int(from), int(to))
	return arc{from, to, -1, cost / r.unit}, ok
}

// setState kills or requires a free node. It reports false if the node is
// already in the opposite state.
func (r *relaxation) setState(v int32, s state) bool {
	if r.state[v] != free {
		return r.state[v] == s
	}
	r.state[v] = s
	lo, hi := s.bounds()
	r.lp.SetBounds(int(r.yColumn[v]), lo, hi)
	if s == dead {
		for _, at := range r.incident[v] {
			if !r.setColumn(int(at.column), dead) {
				return false
			}
		}
	}
	return true
}

// setColumn is setState for the k-th arc of the LP.
func (r *relaxation) setColumn(k int, s state) bool {
	c := &r.columns[k]
	if c.state != free {
		return c.state == s
	}
	c.state = s
	lo, hi := s.bounds()
	r.lp.SetBounds(r.firstArc+k, lo, hi)
	return s == dead || r.setState(c.from, required) && r.setState(c.to, required)
}

// listAlive brings the list of living nodes up to date.
func (r *relaxation) listAlive() {
	r.alive = r.alive[:0]
	for _, v := range r.inLP {
		if r.state[v] != dead {
			r.alive = append(r.alive, v)
		}
	}
}

// solutionCutOff reports whether fixing has left the LP's solution outside its bounds.
func (r *relaxation) solutionCutOff() bool {
	for j, x := range r.lp.Values() {
		if lo, hi := r.lp.Bounds(j); x < lo-integralTol || x > hi+integralTol {
			return true
		}
	}
	return false
}

// dropDeadArcs closes the gaps in the lists of nodes and of arcs outside.
func (r *relaxation) dropDeadArcs() {
	r.listAlive()
	kept := r.outside[:0]
	for _, a := range r.outside {
		if a.id >= 0 && r.state[a.from] != dead && r.state[a.to] != dead {
			kept = append(kept, a)
		}
	}
	r.outside = kept
}

// eachArc visits the arcs that are left, until visit returns false. The column
// of an arc outside the LP is −1.
func (r *relaxation) eachArc(visit func(a *arc, column int) bool) bool {
	for k := range r.outside {
		if !visit(&r.outside[k], -1) {
			return false
		}
	}
	for k := range r.columns {
		if c := &r.columns[k]; c.state != dead && !visit(&c.arc, k) {
			return false
		}
	}
	return true
}

// customers lists those that are alive, in order.
func (r *relaxation) customers() (sorted []int) {
	for _, v := range r.alive[1:] {
		if r.state[v] != dead {
			sorted = append(sorted, int(v))
		}
	}
	slices.Sort(sorted)
	return sorted
}

// addAnyArc moves one more arc into the LP, if one is left outside.
func (r *relaxation) addAnyArc() {
	if r.catalogue == nil {
		r.outside = r.outside[:0]
		for _, u := range r.alive {
			for _, v := range r.alive {
				if a, ok := r.newArc(u, v); ok && a.from == u && r.findColumn(u, v) < 0 {
					r.outside = append(r.outside, a)
				}
			}
		}
		r.catalogueArcs()
	}
	if last := len(r.outside) - 1; last >= 0 {
		r.addArc(r.outside[last], free)
		r.outside = r.outside[:last]
	}
}

// offerArc adds an arc to the LP if it is usable and not there yet, and reports whether it did.
func (r *relaxation) offerArc(from, to int32) bool {
	a, ok := r.newArc(from, to)
	if !ok || r.findColumn(a.from, a.to) >= 0 {
		return false
	}
	r.addArc(a, free)
	return true
}

// findColumn returns the place of an arc among the LP's, or −1.
func (r *relaxation) findColumn(from, to int32) int {
	near, far := from, to
	if len(r.incident[far]) < len(r.incident[near]) {
		near, far = far, near
	}
	for _, at := range r.incident[near] {
		if at.other == far && r.columns[at.column].from == from {
			return int(at.column)
		}
	}
	return -1
}

// graphLeft returns the nodes and arcs that the subproblem has left.
func (r *relaxation) graphLeft() *model.Graph {
	left := model.NewGraph(r.problem.N, func(v int) bool { return r.state[v] != dead })
	if r.catalogue == nil || !left.Clear() {
		return left
	}
	r.eachArc(func(a *arc, _ int) bool {
		left.Keep(int(a.from), int(a.to))
		if r.problem.Symmetric {
			left.Keep(int(a.to), int(a.from))
		}
		return true
	})
	return left
}
