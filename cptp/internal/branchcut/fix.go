package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// cheapest holds the two least reduced costs of a node's arcs.
type cheapest struct{ first, second float64 }

func (c *cheapest) note(cost float64) {
	if cost < c.second {
		if c.second = cost; cost < c.first {
			c.first, c.second = cost, c.first
		}
	}
}

// without returns the least cost once an arc of this cost is taken.
func (c *cheapest) without(cost float64) float64 {
	if cost <= c.first {
		return c.second
	}
	return c.first
}

// fixing removes what cannot be in a tour below the cutoff. A tour's value is
// at least the bound, plus the positive reduced costs of what it uses, less the
// negative ones of what it does not.
type fixing struct {
	// moved says that fix has cut off the LP's solution.
	moved bool
	// By node. In a symmetric problem, both are one slice.
	cheapOut, cheapIn []cheapest
	marks             []bool // all false between uses
	savedColumns      []savedColumn

	restartNodes, restartArcs int
}

func (w *worker) initFixing() {
	n := w.problem.N
	w.cheapOut, w.marks, w.restartNodes = make([]cheapest, n), make([]bool, n), n
	if w.cheapIn = w.cheapOut; !w.problem.Symmetric {
		w.cheapIn = make([]cheapest, n)
	}
}

// visitCost returns what visiting a node adds to the bound.
func (w *worker) visitCost(v int32) float64 {
	if w.state[v] == required {
		return 0
	}
	return max(0, w.reduced[w.yColumn[v]])
}

// useCost returns what using the LP's k-th arc adds to the bound.
func (w *worker) useCost(k int) float64 {
	if w.columns[k].state == required {
		return 0
	}
	return max(0, w.reduced[w.firstArc+k])
}

// fix reports false if it finds that no tour below the cutoff is left.
func (w *worker) fix() bool {
	gap := w.cutoff() - w.bound
	if gap <= 0 {
		return false
	}
	if w.moved = false; w.options.NoFixing {
		gap = math.Inf(1)
	}
	defer w.dropDeadArcs()
	// Arcs come before the states of nodes change, which their costs depend on.
	if !w.fixNodes(gap, dead) {
		return false
	}
	if w.catalogue == nil {
		w.listArcs(gap)
	}
	if w.catalogue != nil && !w.options.NoFixing && !w.fixArcs(gap) {
		return false
	}
	return w.fixNodes(gap, required) && w.fixByLoad()
}

// fixNodes kills, or requires, the nodes whose own reduced costs say so.
func (w *worker) fixNodes(gap float64, to state) bool {
	sign := 1.0
	if to == required {
		sign = -1
		for k, c := range w.columns {
			if c.state == free && -w.reduced[w.firstArc+k] >= gap && !w.setColumn(k, required) {
				return false
			}
		}
	}
	for _, v := range w.alive {
		if w.state[v] == free && sign*w.reduced[w.yColumn[v]] >= gap && !w.setState(v, to) {
			return false
		}
	}
	w.listAlive()
	return true
}

// fixArcs kills arcs and nodes that cost too much together with the cheapest
// arcs that must go with them.
func (w *worker) fixArcs(gap float64) bool {
	for _, v := range w.inLP {
		none := cheapest{math.Inf(1), math.Inf(1)}
		w.cheapOut[v], w.cheapIn[v] = none, none
	}
	note := func(a *arc, cost float64) {
		if w.state[a.from] != dead && w.state[a.to] != dead {
			w.cheapOut[a.from].note(cost)
			w.cheapIn[a.to].note(cost)
		}
	}
	for k := range w.outside {
		note(&w.outside[k], max(0, w.outsideCost[k]))
	}
	for k := range w.columns {
		if c := &w.columns[k]; c.state != dead {
			note(&c.arc, w.useCost(k))
		}
	}
	for k := range w.outside {
		if a := &w.outside[k]; w.throughCost(a, max(0, w.outsideCost[k])) >= gap {
			a.id = -1
		}
	}
	for k := range w.columns {
		if c := &w.columns[k]; c.state != dead && w.throughCost(&c.arc, w.useCost(k)) >= gap && !w.setColumn(k, dead) {
			return false
		}
	}
	for _, v := range w.alive {
		second := w.cheapIn[v].first
		if w.problem.Symmetric {
			second = w.cheapIn[v].second
		}
		if w.visitCost(v)+w.cheapOut[v].first+second >= gap && !w.setState(v, dead) {
			return false
		}
	}
	w.work += 12 * int64(len(w.outside)+len(w.columns))
	return true
}

// throughCost returns the least that an arc adds to the bound together with its
// ends, the arc before it and the arc after it. In a tour of two or more
// customers, those are three different arcs.
func (w *worker) throughCost(a *arc, cost float64) float64 {
	before, after := w.cheapIn[a.from].first, w.cheapOut[a.to].first
	if w.problem.Symmetric {
		before, after = w.cheapIn[a.from].without(cost), w.cheapOut[a.to].without(cost)
	}
	return cost + w.visitCost(a.from) + w.visitCost(a.to) + before + after
}

// fixByLoad kills the nodes and arcs that do not fit beside the required nodes.
func (w *worker) fixByLoad() bool {
	demand, room := w.problem.Demand, model.Loosen(w.problem.Capacity)
	var largest float64
	for _, v := range w.alive {
		if w.state[v] == required {
			room -= demand[v]
		} else {
			largest = max(largest, demand[v])
		}
	}
	if room < 0 || 2*largest <= room || w.options.NoFixing {
		return room >= 0
	}
	extra := func(v int32) float64 {
		if w.state[v] == required {
			return 0
		}
		return demand[v]
	}
	for k, c := range w.columns {
		if c.state == free && extra(c.from)+extra(c.to) > room {
			w.setColumn(k, dead)
		}
	}
	for k, a := range w.outside {
		if extra(a.from)+extra(a.to) > room {
			w.outside[k].id = -1
		}
	}
	for _, v := range w.alive {
		if extra(v) > room && !w.setState(v, dead) {
			return false
		}
	}
	return true
}

// dropDeadArcs closes the gaps in the lists, and sees whether the LP's solution
// is still inside its bounds.
func (w *worker) dropDeadArcs() {
	w.listAlive()
	kept := w.outside[:0]
	for _, a := range w.outside {
		if a.id >= 0 && w.state[a.from] != dead && w.state[a.to] != dead {
			kept = append(kept, a)
		}
	}
	w.outside = kept
	for j, x := range w.lp.Values() {
		if lo, hi := w.lp.Bounds(j); x < lo-integralTol || x > hi+integralTol {
			w.moved = true
		}
	}
}
