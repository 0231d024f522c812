package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// cheapest holds the two least reduced costs of a node's arcs.
type cheapest struct{ first, second float64 }

func (c *cheapest) note(cost float64) {
	switch {
	case cost >= c.second:
	case cost < c.first:
		c.first, c.second = cost, c.first
	default:
		c.second = cost
	}
}

// without returns the least cost once an arc of this cost is taken.
func (c *cheapest) without(cost float64) float64 {
	if cost <= c.first {
		return c.second
	}
	return c.first
}

// A fixer removes what cannot be in a tour below the cutoff. A tour's value is
// at least the bound, plus the positive reduced costs of what it uses, less the
// negative ones of what it does not.
type fixer struct {
	// off leaves only what the required nodes' load rules out.
	off bool
	// By node. In a symmetric problem, both are one slice.
	cheapOut, cheapIn []cheapest
}

func newFixer(p *model.Problem, off bool) fixer {
	f := fixer{off: off, cheapOut: make([]cheapest, p.N)}
	f.cheapIn = f.cheapOut
	if !p.Symmetric {
		f.cheapIn = make([]cheapest, p.N)
	}
	return f
}

// run reports false if it finds that no tour below the cutoff is left. While
// there is no catalogue, it has the pricer try to list the arcs within the gap.
func (f *fixer) run(r *relaxation, pricer *pricer, p prices, cutoff float64) bool {
	gap := cutoff - p.bound
	if gap <= 0 {
		return false
	}
	if f.off {
		gap = math.Inf(1)
	}
	defer r.dropDeadArcs()
	// Arcs come before the states of nodes change, which their costs depend on.
	if !fixNodes(r, &p, gap, dead) {
		return false
	}
	if r.catalogue == nil {
		p.outside = pricer.listArcs(r, p, gap)
	}
	if r.catalogue != nil && !f.off && !f.fixArcs(r, &p, gap) {
		return false
	}
	return fixNodes(r, &p, gap, required) && f.fixByLoad(r)
}

// fixNodes kills, or requires, the nodes whose own reduced costs say so.
func fixNodes(r *relaxation, p *prices, gap float64, to state) bool {
	sign := 1.0
	if to == required {
		sign = -1
		for k, c := range r.columns {
			if c.state == free && -p.reduced[r.firstArc+k] >= gap && !r.setColumn(k, required) {
				return false
			}
		}
	}
	for _, v := range r.alive {
		if r.state[v] == free && sign*p.reduced[r.yColumn[v]] >= gap && !r.setState(v, to) {
			return false
		}
	}
	r.listAlive()
	return true
}

// fixArcs kills arcs and nodes that cost too much together with the cheapest
// arcs that must go with them.
func (f *fixer) fixArcs(r *relaxation, p *prices, gap float64) bool {
	for _, v := range r.inLP {
		none := cheapest{math.Inf(1), math.Inf(1)}
		f.cheapOut[v], f.cheapIn[v] = none, none
	}
	note := func(a *arc, cost float64) {
		if r.state[a.from] != dead && r.state[a.to] != dead {
			f.cheapOut[a.from].note(cost)
			f.cheapIn[a.to].note(cost)
		}
	}
	for k := range r.outside {
		note(&r.outside[k], max(0, p.outside[k]))
	}
	for k := range r.columns {
		if c := &r.columns[k]; c.state != dead {
			note(&c.arc, p.useCost(r, k))
		}
	}
	for k := range r.outside {
		if a := &r.outside[k]; f.throughCost(r, p, a, max(0, p.outside[k])) >= gap {
			a.id = -1
		}
	}
	for k := range r.columns {
		if c := &r.columns[k]; c.state != dead && f.throughCost(r, p, &c.arc, p.useCost(r, k)) >= gap && !r.setColumn(k, dead) {
			return false
		}
	}
	for _, v := range r.alive {
		second := f.cheapIn[v].first
		if r.problem.Symmetric {
			second = f.cheapIn[v].second
		}
		if p.visitCost(r, v)+f.cheapOut[v].first+second >= gap && !r.setState(v, dead) {
			return false
		}
	}
	r.meter.work += 12 * int64(len(r.outside)+len(r.columns))
	return true
}

// throughCost returns the least that an arc adds to the bound together with its
// ends, the arc before it and the arc after it. In a tour of two or more
// customers, those are three different arcs.
func (f *fixer) throughCost(r *relaxation, p *prices, a *arc, cost float64) float64 {
	before, after := f.cheapIn[a.from].first, f.cheapOut[a.to].first
	if r.problem.Symmetric {
		before, after = f.cheapIn[a.from].without(cost), f.cheapOut[a.to].without(cost)
	}
	return cost + p.visitCost(r, a.from) + p.visitCost(r, a.to) + before + after
}

// fixByLoad kills the nodes and arcs that do not fit beside the required nodes.
func (f *fixer) fixByLoad(r *relaxation) bool {
	demand, room := r.problem.Demand, model.Loosen(r.problem.Capacity)
	var largest float64
	for _, v := range r.alive {
		if r.state[v] == required {
			room -= demand[v]
		} else {
			largest = max(largest, demand[v])
		}
	}
	if room < 0 || 2*largest <= room || f.off {
		return room >= 0
	}
	extra := func(v int32) float64 {
		if r.state[v] == required {
			return 0
		}
		return demand[v]
	}
	for k, c := range r.columns {
		if c.state == free && extra(c.from)+extra(c.to) > room {
			r.setColumn(k, dead)
		}
	}
	for k, a := range r.outside {
		if extra(a.from)+extra(a.to) > room {
			r.outside[k].id = -1
		}
	}
	for _, v := range r.alive {
		if extra(v) > room && !r.setState(v, dead) {
			return false
		}
	}
	return true
}
