package branchcut

import (
	"context"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
)

// Local search and rounding get these shares of the exact search's work.
const searchShare, roundShare = 0.2, 0.25

// touring looks for tours, in the LP's solutions and by the heuristic.
type touring struct {
	search *heuristic.Search
	// Of the heuristic's work, searched was done before the worker was made, and
	// rounded has gone into rounding since.
	searched, rounded int64
	guide             []heuristic.Arc
	tour              []int
	isTour            bool // whether the LP's solution is one cycle through the depot
	restrict          int  // the number of nodes that the heuristic knows to be left
}

func (w *worker) initTouring(id int) {
	if w.search, w.restrict = w.options.Search, w.problem.N; id > 0 || w.search == nil {
		w.search = heuristic.New(w.problem, w.shared.Incumbent, w.options.Seed+uint64(id))
	}
	w.searched = w.search.Work()
}

// heuristicWork returns the heuristic's work since the worker was made.
func (w *worker) heuristicWork() int64 { return w.search.Work() - w.searched }

// findTours offers the LP's solution if it is a tour, and keeps the heuristic's
// work at a fixed share of all work, so that easy problems stay quick.
func (w *worker) findTours(n *node) {
	if w.isTour = w.support.integral && w.traceTour(func(k int) bool { return w.x()[k] > 0.5 }); w.isTour {
		w.shared.Offer(w.tour)
		return
	}
	exact := float64(w.work+w.lp.Work) / heuristic.Unit
	if float64(w.rounded) < roundShare*exact {
		w.roundSolution()
	}
	if due := int64(searchShare*exact) - (w.heuristicWork() - w.rounded); due > 0 && (n.depth > 0 || !w.scouted) {
		w.restrictHeuristic(n)
		w.search.Run(w.ctx, due)
	}
}

// scout runs the heuristic while another worker has the root to itself.
func (w *worker) scout(ctx context.Context) {
	const stint = 2e5 / heuristic.Unit
	before := w.search.Work()
	for w.tree.atRoot() && ctx.Err() == nil {
		w.search.Run(ctx, stint)
	}
	w.searched += w.search.Work() - before
}

func (w *worker) roundSolution() {
	w.guide = w.guide[:0]
	for k, x := range w.x() {
		if c := &w.columns[k]; x > integralTol {
			w.guide = append(w.guide, heuristic.Arc{From: int(c.from), To: int(c.to), X: x})
		}
	}
	before := w.search.Work()
	w.search.Round(w.ctx, w.support.point.Y, w.guide)
	w.rounded += w.search.Work() - before
}

// restrictHeuristic tells the heuristic when many nodes have died for good.
func (w *worker) restrictHeuristic(n *node) {
	left, alive := len(w.graph.Nodes), w.graph.Alive
	if n.depth == 0 {
		left, alive = len(w.alive), func(v int) bool { return w.state[v] != dead }
	}
	if 10*left < 9*w.restrict {
		for v := range w.marks {
			w.marks[v] = alive(v)
		}
		w.search.Restrict(w.marks)
		clear(w.marks)
		w.restrict = left
	}
}

// traceTour follows the LP's arcs that are used from the depot, into w.tour. It
// reports whether they are all on one cycle with two or more customers.
func (w *worker) traceTour(used func(k int) bool) bool {
	count := 0
	for k := range w.columns {
		if used(k) {
			count++
		}
	}
	w.tour = w.tour[:0]
	at, by := int32(0), int32(-1)
	for range count {
		next := incidence{column: -1}
		for _, e := range w.incident[at] {
			if e.column != by && used(int(e.column)) && (w.problem.Symmetric || w.columns[e.column].from == at) {
				next = e
			}
		}
		if next.column < 0 {
			return false
		}
		if at, by = next.other, next.column; at == 0 {
			return len(w.tour) >= 2 && len(w.tour)+1 == count
		}
		w.tour = append(w.tour, int(at))
	}
	return false
}
