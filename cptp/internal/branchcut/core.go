package branchcut

import (
	"github.com/prizetour/prizetour/cptp/internal/model"
)

// coreDegree is the number of near neighbours that a node starts with.
const coreDegree = 4

// loadRoot builds the first LP, from the basis of an earlier search if there is
// one, or else around a tour. It reports false if a required node is gone.
func (r *relaxation) loadRoot(graph *model.Graph, warm *snapshot, tour []int) bool {
	r.clearLP()
	r.graph, r.catalogue = graph, nil
	for v := range int32(r.problem.N) {
		needed := v == 0 || r.problem.Required[v]
		switch alive := r.graph.Alive(int(v)); {
		case needed && !alive:
			return false
		case needed:
			r.addNode(v, required)
		case alive:
			r.addNode(v, free)
		}
	}
	r.listAlive()
	r.addSideRows()
	if warm != nil {
		r.loadWarm(warm)
	} else {
		r.addCore(tour)
	}
	if r.allArcs {
		r.addAllArcs()
	}
	return true
}

// addCore adds a tour's arcs, and each node's shortest.
func (r *relaxation) addCore(tour []int) {
	last := int32(0)
	for _, v := range tour {
		r.offerArc(last, int32(v))
		last = int32(v)
	}
	r.offerArc(last, 0)
	distance := r.distance()
	var nearest shortlist
	for _, u := range r.alive {
		if r.meter.stopped() {
			return
		}
		nearest.reset(coreDegree)
		for _, v := range r.alive {
			if d := distance(int(u), int(v)); u != v && d < nearest.limit && r.inTime(u, v) {
				nearest.offer(v, d)
			}
		}
		for _, c := range nearest.best() {
			r.offerArc(u, c.item)
		}
	}
	r.meter.work += 5 * int64(len(r.alive)) * int64(len(r.alive))
}

// distance returns the costs, or the lengths where all costs are equal.
func (r *relaxation) distance() func(u, v int) float64 {
	if r.problem.LeastCost == r.problem.GreatestCost {
		return r.problem.Length
	}
	return r.problem.Cost
}

// inTime reports false for an arc that windows make unusable.
func (r *relaxation) inTime(from, to int32) bool {
	if r.problem.Windows == nil {
		return true
	}
	_, ok := r.problem.Usable(int(from), int(to))
	return ok
}

func (r *relaxation) addAllArcs() {
	for _, u := range r.alive {
		if r.meter.stopped() {
			return
		}
		for _, v := range r.alive {
			r.offerArc(u, v)
		}
	}
}

// loadWarm adds the arcs, cuts and standings of an earlier root. Nothing that
// was fixed there is fixed here.
func (r *relaxation) loadWarm(s *snapshot) {
	for _, v := range s.nodes {
		if r.state[v.node] != dead {
			r.setNodeStandings(v)
		}
	}
	if len(s.sides) > 0 && r.loadRow.index >= 0 {
		r.lp.SetRow(r.loadRow.index, s.sides[0])
	}
	for _, c := range s.columns {
		if r.offerArc(c.from, c.to) {
			r.lp.SetColumn(r.lp.Cols()-1, c.standing)
		}
	}
	r.restoreCuts(s)
}
