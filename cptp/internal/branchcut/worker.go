package branchcut

import (
	"context"
	"math"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
	"github.com/prizetour/prizetour/internal/lp"
)

// A worker solves one node after another on its own LP.
type worker struct {
	*Solver
	ctx context.Context
	// work counts what is spent outside the LP and the heuristic.
	work int64
	// until is the total work at which the present run ends.
	until int64

	subproblem
	relaxation
	pricing
	fixing
	completing
	cutting
	branching
	touring
}

func newWorker(s *Solver, id int) *worker {
	w := &worker{Solver: s}
	w.lp.Stop = w.stopped
	w.initRelaxation()
	w.initPricing()
	w.initFixing()
	w.initCutting()
	w.initTouring(id)
	return w
}

func (w *worker) stopped() bool { return w.ctx.Err() != nil }

func (w *worker) spent() int64 { return w.work + w.lp.Work + heuristic.Unit*w.heuristicWork() }

func (w *worker) run(ctx context.Context, work int64) {
	w.ctx, w.until = ctx, w.spent()+min(work, math.MaxInt64/2)
	for n := w.tree.exchange(w, nil); n != nil; {
		left := w.solve(n)
		if w.stopped() || w.spent() >= w.until || w.options.RootOnly && w.tree.rootDone || w.shared.Proved() {
			w.tree.pause()
		}
		n = w.tree.exchange(w, left)
	}
}

// An outcome is how the bounding of a node ended.
type outcome int

const (
	pruned outcome = iota
	// bounded leaves an optimal LP solution to branch on.
	bounded
	// undecided leaves nothing to go by: the LP failed, and its duals prove nothing.
	undecided
	// paused leaves the root between two rounds, because the run's work is spent.
	paused
	interrupted
)

// solve returns what is left of a node: its children, nothing, or the node
// itself if the work was interrupted.
func (w *worker) solve(n *node) []*node {
	result := pruned
	if w.load(n) {
		result = w.tighten(n)
	}
	if w.stopped() && result != pruned {
		return []*node{n}
	}
	if result == paused {
		n.from = w.save()
		return []*node{n}
	}
	w.shared.Nodes.Add(1)
	w.creditCuts(n)
	w.memory.history.learn(n.decision, n.bound, result == pruned, w.shared.Cutoff())
	if n.depth == 0 {
		w.finishRoot(result)
	}
	if result == pruned {
		return nil
	}
	return w.branch(n, result == bounded)
}

// tighten raises a node's bound by pricing, fixing and cutting, until it
// prunes the node or tails off.
func (w *worker) tighten(n *node) outcome {
	rounds := &w.rootProgress
	if n.depth > 0 {
		rounds = new(progress)
	}
	for {
		if result := w.solveAndPrice(n); result != bounded {
			return result
		}
		w.readSupport()
		w.findTours(n)
		if !w.fix() || n.depth == 0 && !w.fixByWalks() {
			return pruned
		}
		switch {
		case w.moved:
		case !w.separate(rounds, n):
			return bounded
		case n.depth > 0:
		case !w.nextRootRound():
			return pruned
		case w.spent() >= w.until, w.shared.Proved():
			return paused
		}
	}
}

// solveAndPrice solves the LP over all arcs that are left, and raises the
// node's bound.
func (w *worker) solveAndPrice(n *node) outcome {
	for margin := cutoffMargin; ; {
		limit := w.cutoff()
		status := w.lp.Solve(limit + margin*(1+math.Abs(limit)))
		if w.stopped() || !w.price() {
			return interrupted
		}
		if bound := w.problem.Offset + w.bound*w.unit; bound > n.bound {
			n.bound = bound
			if n.depth == 0 {
				w.noteRootBound(bound)
			}
		}
		switch {
		case w.bound >= w.cutoff():
			return pruned
		case w.addPricedArcs():
		case status == lp.Optimal:
			return bounded
		case status == lp.CutOff && margin < 1:
			margin *= 1e3
		default:
			return undecided
		}
	}
}

// cutoff returns the shared cutoff in the LP's units.
func (w *worker) cutoff() float64 { return (w.shared.Cutoff() - w.problem.Offset) / w.unit }
