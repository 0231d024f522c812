package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/separation"
)

// A root is what lasts from one round of the root node to the next. Only the
// worker that holds that node writes it.
type root struct {
	rounds            int
	progress          progress
	firstBound, bound float64
	support           []separation.Edge
	// nodes and arcs are the size of the LP at its last restart.
	nodes, arcs int
}

func newRoot(n int) root { return root{firstBound: math.Inf(-1), bound: math.Inf(-1), nodes: n} }

func (t *root) noteBound(bound float64) {
	if t.rounds == 0 {
		t.firstBound = bound
	}
	t.bound = bound
}

// nextRound counts a round of cuts, and restarts on a smaller LP once a good
// part of the nodes is dead or the arcs have piled up. It reports false if
// nothing is left.
func (t *root) nextRound(r *relaxation, p prices, cutoff float64) bool {
	t.rounds++
	if 4*len(r.alive) >= 3*t.nodes && 2*len(r.columns) <= 3*t.arcs {
		return true
	}
	if !r.restore(r.save(p, cutoff), decision{}, r.graph) {
		return false
	}
	t.nodes, t.arcs = len(r.alive), len(r.columns)
	return true
}

// fixByWalks spends a share of the root's other work on completion bounds, as long as
// they pay. It reports false if no tour below the cutoff is left.
func (w *worker) fixByWalks(lpBound, share float64) bool {
	r, walks := w.relaxation, &w.completer
	for !w.options.NoFixing && walks.due(r, share*float64(w.spent()-walks.spent)) {
		before := w.spent()
		bound, ok := walks.bound(r)
		if !ok {
			walks.giveUp()
			break
		}
		w.finder.search.Improve(w.meter.ctx, walks.cheapestWalk(r))
		cutoff := w.cutoff()
		if w.journal.walks(r, walks, cutoff-bound) {
			w.shared.RaiseBound(r.value(bound))
			if bound >= cutoff || !walks.dropDearArcs(r, cutoff) {
				return false
			}
		}
		walks.judge(w.spent()-before, bound, lpBound, cutoff)
		walks.stepPenalties(r, bound, cutoff)
	}
	return true
}

// finishRoot keeps the basis for the next search, and tells the other engine
// and the heuristic what is left.
func (w *worker) finishRoot(result outcome, p prices) {
	w.tree.rootDone, w.memory.unfinished = true, nil
	w.root.support = slices.Clone(w.support.point.Edges)
	if len(p.reduced) > 0 {
		w.memory.keepBasis(w.relaxation.save(p, w.cutoff()))
	}
	if result == pruned {
		w.root.bound = math.Inf(1)
		return
	}
	w.shared.Restrict(w.relaxation.graphLeft())
}
