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
	// walkShare is the part of the root's work that walks may take.
	walkShare = 0.33
	// Walks are given up after walkIdle tries that close less than walkGain of
	// their gap, or if that gap is walkBehind times the LP's.
	walkIdle, walkGain, walkBehind = 8, 1e-3, 5
)

// completing removes the arcs through which even a walk within the capacity is
// too dear. Walks see the load exactly, where the LP only sees its average, and
// so they are strong where the LP is weak: when prizes barely pay for a tour.
// Lagrangian penalties on visits keep them from circling around rich nodes.
type completing struct {
	// In a symmetric problem, both are one table.
	out, back *walkTable
	// By place in the LP.
	weight []int
	prize  []float64
	levels int
	// walkOffset turns a walk's cost under the penalties into a bound.
	walkOffset float64

	penalty   []float64 // by node
	walk      []int32
	walkWork  int64
	walkBound float64
	stepSize  float64
	// fruitless counts the tries in a row that did not raise walkBound.
	fruitless int
}

// fixByWalks spends a share of the root's work on completion bounds, as long as
// they pay. It reports false if no tour below the cutoff is left.
func (w *worker) fixByWalks() bool {
	for w.catalogue != nil && !w.options.NoFixing && w.fruitless < walkIdle {
		arcs := len(w.outside) + len(w.columns)
		work := 4 * int64(arcs) * int64(1+min(w.problem.Capacity, walkLevels))
		if float64(w.walkWork+work) > walkShare*float64(w.spent()) {
			break
		}
		before := w.spent()
		bound, ok := w.boundWalks()
		if !ok {
			w.fruitless = walkIdle
			break
		}
		w.work += work
		w.shared.RaiseBound(w.problem.Offset + bound*w.unit)
		if w.improveWalk(); bound >= w.cutoff() || !w.dropDearArcs() {
			return false
		}
		w.walkWork += w.spent() - before
		switch {
		case w.cutoff()-max(bound, w.walkBound) > walkBehind*(w.cutoff()-w.bound):
			w.fruitless = walkIdle
		case bound-w.walkBound > walkGain*(w.cutoff()-bound):
			w.walkBound, w.fruitless = bound, 0
		default:
			w.fruitless, w.stepSize = w.fruitless+1, w.stepSize*0.7
		}
		w.stepPenalties(bound)
	}
	return true
}

// weighNodes rounds demands down to levels. A customer that would weigh nothing
// gets a level of its own. It reports false if the tables would be too coarse or large.
func (w *worker) weighNodes() bool {
	p := w.problem
	scale := 1.0
	if w.levels = int(min(p.Capacity, walkLevels)); !p.WholeDemands || p.Capacity > walkLevels {
		w.levels, scale = walkLevels, walkLevels/model.Loosen(p.Capacity)
	}
	w.weight = w.weight[:0]
	for _, v := range w.inLP {
		weight := int(min(p.Demand[v]*scale, walkLevels))
		if weight <= 0 && v != 0 {
			if weight = 1; w.state[v] != dead {
				w.levels++
			}
		}
		w.weight = append(w.weight, weight)
	}
	return p.Capacity > 0 && !math.IsInf(p.Capacity, 1) && w.levels <= 2*walkLevels && w.levels*len(w.inLP) <= mostWalkCells
}

// eachArc visits the arcs that are left, until visit returns false. The column
// of an arc outside the LP is −1.
func (w *worker) eachArc(visit func(a *arc, column int) bool) bool {
	for k := range w.outside {
		if !visit(&w.outside[k], -1) {
			return false
		}
	}
	for k := range w.columns {
		if c := &w.columns[k]; c.state != dead && !visit(&c.arc, k) {
			return false
		}
	}
	return true
}

// boundWalks fills the tables, and finds the cheapest closed walk. It returns a
// safe bound on the tours that are left.
func (w *worker) boundWalks() (bound float64, ok bool) {
	if !w.weighNodes() {
		return 0, false
	}
	if w.penalty == nil {
		w.penalty, w.walkBound, w.stepSize, w.out = make([]float64, w.problem.N), math.Inf(-1), 1, new(walkTable)
		if w.back = w.out; !w.problem.Symmetric {
			w.back = new(walkTable)
		}
	}
	w.out.reset(len(w.inLP))
	w.back.reset(len(w.inLP))
	var size float64
	w.eachArc(func(a *arc, _ int) bool {
		if w.state[a.from] != dead && w.state[a.to] != dead {
			u, v := w.yColumn[a.from], w.yColumn[a.to]
			w.out.into[v] = append(w.out.into[v], step{u, a.cost})
			w.back.into[u] = append(w.back.into[u], step{v, a.cost})
			size = max(size, math.Abs(a.cost))
		}
		return true
	})
	w.prize, w.walkOffset = w.prize[:0], 0
	for _, v := range w.inLP {
		if w.state[v] == dead {
			w.penalty[v] = 0
		}
		prize := w.problem.Prize[v] / w.unit
		w.prize, w.walkOffset, size = append(w.prize, prize-w.penalty[v]), w.walkOffset-w.penalty[v], max(size, math.Abs(prize)+w.penalty[v])
	}
	w.walkOffset -= 1e-15 * size * float64((w.levels+len(w.inLP))*(w.levels+len(w.inLP))) // for rounding errors
	if !w.out.fill(w.weight, w.prize, w.levels, w.stopped) || w.back != w.out && !w.back.fill(w.weight, w.prize, w.levels, w.stopped) {
		return 0, false
	}
	bound, last, full := math.Inf(1), int32(0), w.out.level(w.levels)
	for _, s := range w.out.into[0] {
		if cost := full[s.from].avoiding(0) + s.cost; cost < bound {
			bound, last = cost, s.from
		}
	}
	w.walk = w.out.trace(w.walk[:0], last, 0, w.levels, w.weight)
	return bound + w.walkOffset, true
}

// dropDearArcs joins the walks to an arc with those back from it. It reports
// false if a required arc is too dear.
func (w *worker) dropDearArcs() bool {
	defer w.dropDeadArcs()
	n, limit := len(w.inLP), w.cutoff()-w.walkOffset
	return w.eachArc(func(a *arc, column int) bool {
		if w.state[a.from] == dead || w.state[a.to] == dead {
			return true
		}
		u, v := w.yColumn[a.from], w.yColumn[a.to]
		to, from := w.out.table[u:], w.back.table[v:]
		room := limit - a.cost
		// Costs fall as the weight allowed rises, so the ends bound a whole stretch.
		const stretch = 8
		for q := 0; q <= w.levels; q += stretch {
			end := min(q+stretch-1, w.levels)
			if to[end*n].avoiding(v)+from[(w.levels-q)*n].avoiding(u) >= room {
				continue
			}
			for k := q; k <= end; k++ {
				if to[k*n].avoiding(v)+from[(w.levels-k)*n].avoiding(u) < room {
					return true
				}
			}
		}
		if column < 0 {
			a.id = -1
			return true
		}
		return w.setColumn(column, dead)
	})
}

// improveWalk gives the cheapest walk, without its repeats, to the heuristic.
func (w *worker) improveWalk() {
	var customers []int
	for _, place := range slices.Backward(w.walk) {
		if v := int(w.inLP[place]); !slices.Contains(customers, v) {
			customers = append(customers, v)
		}
	}
	w.search.Improve(w.ctx, customers)
}

// stepPenalties takes a subgradient step toward the cutoff.
func (w *worker) stepPenalties(bound float64) {
	excess := slices.Repeat([]float64{-1}, len(w.inLP))
	for _, place := range w.walk {
		excess[place]++
	}
	var norm float64
	for k, v := range w.inLP {
		if excess[k] > 0 || w.penalty[v] > 0 {
			norm += excess[k] * excess[k]
		}
	}
	if norm == 0 {
		w.fruitless = walkIdle
		return
	}
	for k, v := range w.inLP {
		w.penalty[v] = max(0, w.penalty[v]+excess[k]*w.stepSize*(w.cutoff()-bound)/norm)
	}
}
