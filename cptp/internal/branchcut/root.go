package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// coreDegree is the number of near neighbours that a node starts with.
const coreDegree = 4

// loadRoot builds the first LP, from the basis of an earlier search if there is one.
func (w *worker) loadRoot() bool {
	w.clearLP()
	w.catalogue, w.listedGap = nil, math.Inf(1)
	for v := range int32(w.problem.N) {
		needed := v == 0 || w.problem.Required[v]
		switch alive := w.graph.Alive(int(v)); {
		case needed && !alive:
			return false
		case needed:
			w.addNode(v, required)
		case alive:
			w.addNode(v, free)
		}
	}
	w.listAlive()
	w.addSideRows()
	if warm := w.memory.basis; warm != nil {
		w.loadWarm(warm)
	} else {
		w.addCore()
	}
	if w.options.NoPricing {
		w.addAllArcs()
	}
	return true
}

// offerArc adds an arc to the LP if it is usable and not there yet, and reports whether it did.
func (w *worker) offerArc(from, to int32) bool {
	a, ok := w.newArc(from, to)
	if !ok || w.findColumn(a.from, a.to) >= 0 {
		return false
	}
	w.addArc(a, free)
	return true
}

// findColumn returns the place of an arc among the LP's, or −1.
func (w *worker) findColumn(from, to int32) int {
	near, far := from, to
	if len(w.incident[far]) < len(w.incident[near]) {
		near, far = far, near
	}
	for _, at := range w.incident[near] {
		if at.other == far && w.columns[at.column].from == from {
			return int(at.column)
		}
	}
	return -1
}

// addCore adds the best tour's arcs, and each node's shortest.
func (w *worker) addCore() {
	last := int32(0)
	for _, v := range w.shared.Best().Customers {
		w.offerArc(last, int32(v))
		last = int32(v)
	}
	w.offerArc(last, 0)
	distance := w.problem.Cost
	if w.problem.LeastCost == w.problem.GreatestCost {
		distance = w.problem.Length
	}
	var nearest shortlist
	for _, u := range w.alive {
		if w.stopped() {
			return
		}
		nearest.reset(coreDegree)
		for _, v := range w.alive {
			if d := distance(int(u), int(v)); u != v && d < nearest.limit {
				nearest.offer(v, d)
			}
		}
		for _, c := range nearest.best() {
			w.offerArc(u, c.item)
		}
	}
	w.work += 5 * int64(len(w.alive)) * int64(len(w.alive))
}

func (w *worker) addAllArcs() {
	for _, u := range w.alive {
		if w.stopped() {
			return
		}
		for _, v := range w.alive {
			w.offerArc(u, v)
		}
	}
}

// loadWarm adds the arcs, cuts and standings of an earlier root. Nothing that
// was fixed there is fixed here.
func (w *worker) loadWarm(s *snapshot) {
	for _, v := range s.nodes {
		if w.state[v.node] != dead {
			w.setNodeStandings(v)
		}
	}
	if len(s.sides) > 0 && w.loadRow.index >= 0 {
		w.lp.SetRow(w.loadRow.index, s.sides[0])
	}
	for _, c := range s.columns {
		if w.offerArc(c.from, c.to) {
			w.lp.SetColumn(w.lp.Cols()-1, c.standing)
		}
	}
	w.restoreCuts(s)
}

func (w *worker) noteRootBound(bound float64) {
	if w.rootRounds == 0 {
		w.firstBound = bound
	}
	w.rootBound = bound
	w.shared.RaiseBound(bound)
}

// nextRootRound counts a round of cuts, and restarts on a smaller LP once a
// good part of the nodes is dead or the arcs have piled up. It reports false if
// nothing is left.
func (w *worker) nextRootRound() bool {
	w.rootRounds++
	if 4*len(w.alive) < 3*w.restartNodes || 2*len(w.columns) > 3*w.restartArcs {
		if !w.restore(w.save(), decision{}) {
			return false
		}
		w.restartNodes, w.restartArcs = len(w.alive), len(w.columns)
	}
	return true
}

// finishRoot keeps the basis for the next search, and tells the other engine
// and the heuristic what is left.
func (w *worker) finishRoot(result outcome) {
	w.tree.rootDone, w.rootSupport = true, slices.Clone(w.support.point.Edges)
	if len(w.inLP) > 0 && len(w.reduced) > 0 {
		w.memory.basis = w.save()
		w.memory.basis.catalogue, w.memory.basis.outside = nil, nil
		w.memory.basis.cuts = slices.DeleteFunc(w.memory.basis.cuts, func(c savedCut) bool { return c.scope >= thisSearch })
	}
	if result == pruned {
		w.rootBound = math.Inf(1)
		return
	}
	left := model.NewGraph(w.problem.N, func(v int) bool { return w.state[v] != dead })
	if w.catalogue != nil && left.Clear() {
		keep := func(a arc) {
			if left.Keep(int(a.from), int(a.to)); w.problem.Symmetric {
				left.Keep(int(a.to), int(a.from))
			}
		}
		for _, a := range w.outside {
			keep(a)
		}
		for _, c := range w.columns {
			if c.state != dead {
				keep(c.arc)
			}
		}
	}
	w.shared.Restrict(left)
}
