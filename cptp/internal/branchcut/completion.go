package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

const (
	// walkLevels is the most steps into which the capacity is divided, and
	// mostWalkCells the largest table of walks.
	walkLevels, mostWalkCells = 256, 1 << 18
	// Walks may take walkShare of the root's other work, and lastWalkShare once the LP has done what it can.
	walkShare, lastWalkShare = 0.5, 2
	// Walks are given up after walkIdle tries that close less than walkGain of
	// their gap, or if that gap is walkBehind times the LP's.
	walkIdle, walkGain, walkBehind = 8, 1e-3, 5
)

// A completer removes the arcs through which even a walk within the capacity is
// too dear. Walks see the load exactly, where the LP only sees its average, and
// so they are strong where the LP is weak: when prizes barely pay for a tour.
// Lagrangian penalties on visits keep them from circling around rich nodes.
type completer struct {
	// In a symmetric problem, both are one table.
	out, back *walkTable
	// By place in the LP.
	weight []int
	prize  []float64
	levels int
	// shift turns a walk's cost under the penalties into a bound.
	shift float64

	penalty  []float64 // by node
	walk     []int32
	spent    int64
	best     float64 // of the bounds
	stepSize float64
	// fruitless counts the tries in a row that did not raise the best bound.
	fruitless int
}

// tryWork returns the work of one try.
func tryWork(r *relaxation) int64 {
	return 4 * int64(len(r.outside)+len(r.columns)) * int64(1+min(r.problem.Capacity, walkLevels))
}

// due reports whether walks still pay, and another try keeps them within a budget of work.
func (c *completer) due(r *relaxation, budget float64) bool {
	return r.catalogue != nil && c.fruitless < walkIdle && float64(c.spent+tryWork(r)) <= budget
}

// judge notes what a try has cost, and how its bound compares with the LP's.
func (c *completer) judge(work int64, bound, lpBound, cutoff float64) {
	c.spent += work
	switch {
	case cutoff-max(bound, c.best) > walkBehind*(cutoff-lpBound):
		c.giveUp()
	case bound-c.best > walkGain*(cutoff-bound):
		c.best = bound
		c.fruitless = 0
	default:
		c.fruitless++
		c.stepSize *= 0.7
	}
}

func (c *completer) giveUp() { c.fruitless = walkIdle }

// weighNodes rounds demands down to levels. A customer that would weigh nothing
// gets a level of its own. It reports false if the tables would be too coarse or large.
func (c *completer) weighNodes(r *relaxation) bool {
	p := r.problem
	scale := 1.0
	c.levels = int(min(p.Capacity, walkLevels))
	if !p.WholeDemands || p.Capacity > walkLevels {
		c.levels, scale = walkLevels, walkLevels/model.Loosen(p.Capacity)
	}
	c.weight = c.weight[:0]
	for _, v := range r.inLP {
		weight := int(min(p.Demand[v]*scale, walkLevels))
		if weight <= 0 && v != 0 {
			weight = 1
			if r.state[v] != dead {
				c.levels++
			}
		}
		c.weight = append(c.weight, weight)
	}
	return p.Capacity > 0 && !math.IsInf(p.Capacity, 1) && c.levels <= 2*walkLevels && c.levels*len(r.inLP) <= mostWalkCells
}

// bound fills the tables, and finds the cheapest closed walk. It returns a
// safe bound on the tours that are left, or false if it cannot.
func (c *completer) bound(r *relaxation) (bound float64, ok bool) {
	if !c.weighNodes(r) {
		return 0, false
	}
	if c.penalty == nil {
		c.penalty = make([]float64, r.problem.N)
		c.best, c.stepSize = math.Inf(-1), 1
		c.out = new(walkTable)
		c.back = c.out
		if !r.problem.Symmetric {
			c.back = new(walkTable)
		}
	}
	c.out.reset(len(r.inLP))
	c.back.reset(len(r.inLP))
	var size float64
	r.eachArc(func(a *arc, _ int) bool {
		if r.state[a.from] != dead && r.state[a.to] != dead {
			u, v := r.yColumn[a.from], r.yColumn[a.to]
			c.out.into[v] = append(c.out.into[v], step{u, a.cost})
			c.back.into[u] = append(c.back.into[u], step{v, a.cost})
			size = max(size, math.Abs(a.cost))
		}
		return true
	})
	c.prize = c.prize[:0]
	c.shift = 0
	for _, v := range r.inLP {
		if r.state[v] == dead {
			c.penalty[v] = 0
		}
		prize := r.problem.Prize[v] / r.unit
		c.prize = append(c.prize, prize-c.penalty[v])
		c.shift -= c.penalty[v]
		size = max(size, math.Abs(prize)+c.penalty[v])
	}
	c.shift -= 1e-15 * size * float64((c.levels+len(r.inLP))*(c.levels+len(r.inLP))) // for rounding errors
	if !c.out.fill(c.weight, c.prize, c.levels, r.meter.stopped) || c.back != c.out && !c.back.fill(c.weight, c.prize, c.levels, r.meter.stopped) {
		return 0, false
	}
	full := c.out.level(c.levels)
	bound, last := math.Inf(1), int32(0)
	for _, s := range c.out.into[0] {
		if cost := full[s.from].avoiding(0) + s.cost; cost < bound {
			bound, last = cost, s.from
		}
	}
	c.walk = c.out.trace(c.walk[:0], last, 0, c.levels, c.weight)
	r.meter.work += tryWork(r)
	return bound + c.shift, true
}

// dropDearArcs joins the walks to an arc with those back from it. It reports
// false if a required arc is too dear.
func (c *completer) dropDearArcs(r *relaxation, cutoff float64) bool {
	defer r.dropDeadArcs()
	n, limit := len(r.inLP), cutoff-c.shift
	return r.eachArc(func(a *arc, column int) bool {
		if r.state[a.from] == dead || r.state[a.to] == dead {
			return true
		}
		u, v := r.yColumn[a.from], r.yColumn[a.to]
		to, from := c.out.table[u:], c.back.table[v:]
		room := limit - a.cost
		// Costs fall as the weight allowed rises, so the ends bound a whole stretch.
		const stretch = 8
		for q := 0; q <= c.levels; q += stretch {
			end := min(q+stretch-1, c.levels)
			if to[end*n].avoiding(v)+from[(c.levels-q)*n].avoiding(u) >= room {
				continue
			}
			for k := q; k <= end; k++ {
				if to[k*n].avoiding(v)+from[(c.levels-k)*n].avoiding(u) < room {
					return true
				}
			}
		}
		if column < 0 {
			a.id = -1
			return true
		}
		return r.setColumn(column, dead)
	})
}

// cheapestWalk returns the customers of the last bound's walk, without repeats.
func (c *completer) cheapestWalk(r *relaxation) []int {
	var customers []int
	for _, place := range slices.Backward(c.walk) {
		if v := int(r.inLP[place]); !slices.Contains(customers, v) {
			customers = append(customers, v)
		}
	}
	return customers
}

// stepPenalties takes a subgradient step toward the cutoff.
func (c *completer) stepPenalties(r *relaxation, bound, cutoff float64) {
	excess := slices.Repeat([]float64{-1}, len(r.inLP))
	for _, place := range c.walk {
		excess[place]++
	}
	var norm float64
	for k, v := range r.inLP {
		if excess[k] > 0 || c.penalty[v] > 0 {
			norm += excess[k] * excess[k]
		}
	}
	if norm == 0 {
		c.giveUp()
		return
	}
	for k, v := range r.inLP {
		c.penalty[v] = max(0, c.penalty[v]+excess[k]*c.stepSize*(cutoff-bound)/norm)
	}
}
