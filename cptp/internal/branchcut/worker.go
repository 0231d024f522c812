package branchcut

import (
	"context"
	"math"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/internal/lp"
)

// A meter counts the work spent outside the LP and the heuristic, and says when to stop.
type meter struct {
	ctx  context.Context
	work int64
}

func (m *meter) stopped() bool { return m.ctx.Err() != nil }

// A worker solves one node after another on its own LP.
type worker struct {
	id      int
	options Options
	// All workers share these.
	shared *model.Shared
	memory *Memory
	tree   *tree
	root   *root

	meter meter
	// until is the total work at which the present run ends.
	until int64
	// scouted says that another thread looks for tours while the root is solved.
	scouted bool

	relaxation *relaxation
	support    support
	pricer     pricer
	fixer      fixer
	completer  completer
	cutter     *cutter
	packer     packer
	brancher   brancher
	finder     finder
	journal    *journal
}

func newWorker(s *Solver, id int) *worker {
	p := s.shared.Problem
	search := s.options.Search
	if id > 0 || search == nil {
		search = heuristic.New(p, s.shared.Finds, s.options.Seed+uint64(id))
	}
	w := &worker{id: id, options: s.options, shared: s.shared, memory: s.memory, tree: &s.tree, root: &s.root}
	w.relaxation = newRelaxation(p, s.unit, &w.meter, s.options.NoPricing)
	w.support.point.Y = make([]float64, p.N)
	w.pricer = newPricer(p.N)
	w.fixer = newFixer(p, s.options.NoFixing)
	w.cutter = newCutter(p, s.memory, s.options.Families, w.meter.stopped)
	w.brancher = brancher{history: &s.memory.history, clusters: &w.cutter.clusters}
	w.finder = newFinder(search, p.N)
	w.journal = newJournal(s.options.Proof, s.shared)
	return w
}

func (w *worker) spent() int64 { return w.relaxation.work() + heuristic.Unit*w.finder.work() }

// runOver reports whether the run's work is spent, or the proof is there.
func (w *worker) runOver() bool { return w.spent() >= w.until || w.shared.Proved() }

func (w *worker) run(ctx context.Context, work int64, scouted bool) {
	w.meter.ctx = ctx
	w.until = w.spent() + min(work, math.MaxInt64/2)
	w.scouted = scouted
	for n := w.tree.exchange(w.id, nil); n != nil; {
		w.journal.open(n)
		left := w.solve(n)
		w.journal.close(w.relaxation, n, left)
		if w.meter.stopped() || w.runOver() || w.options.RootOnly && w.tree.rootDone {
			w.tree.pause()
		}
		n = w.tree.exchange(w.id, left)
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
	result, p := w.tighten(n)
	if n.isRoot() && (result == paused || w.meter.stopped()) {
		w.memory.keepUnfinished(w.relaxation.cuts)
	}
	if w.meter.stopped() && result != pruned {
		return []*node{n}
	}
	if result == paused {
		n.from = w.relaxation.save(p, w.cutoff())
		return []*node{n}
	}
	w.shared.Nodes.Add(1)
	w.cutter.credit(w.relaxation, n.isRoot())
	w.memory.history.learn(n.decision, n.bound, result == pruned, w.shared.Cutoff())
	if n.isRoot() {
		w.finishRoot(result, p)
	}
	if result == pruned {
		return nil
	}
	if result == bounded && w.journal == nil {
		if packings, listed := w.packer.run(w.relaxation, p, w.cutoff()); listed {
			return w.split(n, p, packings)
		}
	}
	return w.branch(n, p, result == bounded)
}

// tighten raises a node's bound by pricing, fixing and cutting, until it
// prunes the node or tails off. It returns the last prices too.
func (w *worker) tighten(n *node) (outcome, prices) {
	if !w.load(n) {
		return pruned, prices{}
	}
	r, rounds := w.relaxation, new(progress)
	if n.isRoot() {
		rounds = &w.root.progress
	}
	for {
		result, p := w.solveAndPrice(n)
		if result != bounded {
			return result, p
		}
		w.support.read(r)
		w.findTours(n, &w.support)
		fixed := w.journal.fixingDue(w.cutoff() - p.bound)
		if fixed && !w.fix(p) {
			return pruned, p
		}
		if n.isRoot() && !w.fixByWalks(p.bound, walkShare) {
			return pruned, p
		}
		if r.solutionCutOff() {
			continue
		}
		if !w.addCuts(n, rounds) {
			if result, p = w.lastFixing(n, p, fixed); result == bounded && r.solutionCutOff() {
				continue
			}
			return result, p
		}
		if n.isRoot() && !w.root.nextRound(r, p, w.cutoff()) {
			return pruned, p
		}
		if n.isRoot() && w.runOver() {
			return paused, p
		}
	}
}

// lastFixing does what a node has put off, now that it gets no more cuts.
func (w *worker) lastFixing(n *node, p prices, fixed bool) (outcome, prices) {
	if !fixed {
		// Walks may have removed arcs since they were priced.
		var done bool
		if p, done = w.pricer.run(w.relaxation); !done {
			return interrupted, p
		}
		if !w.fix(p) {
			return pruned, p
		}
	}
	if n.isRoot() && !w.fixByWalks(p.bound, lastWalkShare) {
		return pruned, p
	}
	return bounded, p
}

// fix removes what the prices rule out, and notes what they say of sets. It reports false if nothing is left.
func (w *worker) fix(p prices) bool {
	r, cutoff := w.relaxation, w.cutoff()
	w.journal.fixing(r, p, cutoff-p.bound)
	if !w.fixer.run(r, &w.pricer, p, cutoff) {
		return false
	}
	w.cutter.stakes.read(r, p, cutoff-p.bound)
	return true
}

// load builds the LP of a node, and reports false if the node is plainly empty.
func (w *worker) load(n *node) bool {
	if n.from != nil {
		return w.relaxation.restore(n.from, n.decision, w.shared.Graph())
	}
	w.pricer.listedGap = math.Inf(1)
	return w.relaxation.loadRoot(w.shared.Graph(), w.memory.basis, w.shared.Best().Customers)
}

// solveAndPrice solves the LP over all arcs that are left, and raises the
// node's bound.
func (w *worker) solveAndPrice(n *node) (outcome, prices) {
	r := w.relaxation
	for margin := cutoffMargin; ; {
		limit := w.cutoff()
		status := r.lp.Solve(limit + margin*(1+math.Abs(limit)))
		if w.meter.stopped() {
			return interrupted, prices{}
		}
		p, done := w.pricer.run(r)
		if !done {
			return interrupted, prices{}
		}
		w.raise(n, p)
		if p.bound >= w.cutoff() {
			return pruned, p
		}
		if w.pricer.addEntering(r) {
			continue
		}
		switch {
		case status == lp.Optimal:
			return bounded, p
		case status == lp.CutOff && margin < 1:
			margin *= 1e3
		default:
			return undecided, p
		}
	}
}

func (w *worker) raise(n *node, p prices) {
	if bound := w.relaxation.value(p.bound); bound > n.bound {
		n.bound = bound
		w.journal.noteBound(w.relaxation, p)
		if n.isRoot() {
			w.root.noteBound(bound)
			w.shared.RaiseBound(bound)
		}
	}
}

// findTours offers the LP's solution if it is a tour, and else lets the heuristic work.
func (w *worker) findTours(n *node, s *support) {
	if s.isTour && !s.late {
		w.shared.Offer(s.tour)
		return
	}
	w.finder.round(w.relaxation, s.point.Y)
	if !n.isRoot() || !w.scouted {
		w.finder.catchUp(w.relaxation, n.isRoot(), len(s.visited))
	}
}

// addCuts adds a round of cuts unless the bound has tailed off, and reports
// whether there were any.
func (w *worker) addCuts(n *node, rounds *progress) bool {
	r, s := w.relaxation, &w.support
	r.ageCuts()
	tailedOff := rounds.tailedOff(n.isRoot(), w.cutter.clusters.undecided, n.bound, w.gapTarget(n.bound))
	if (s.isTour || tailedOff) && !s.needsCuts() {
		return false
	}
	found := w.cutter.separate(r, s, n.isRoot(), w.shared.Cutoff())
	if len(found.cuts) == 0 {
		return false
	}
	if rounds.count == 1 && found.pooled > 0 {
		rounds.warm = true
	}
	r.dropOldCuts()
	for _, c := range found.cuts {
		r.addCut(activeCut{cut: c})
	}
	return true
}

// branch splits a node in two, the side to dive into first. Without an LP
// solution to go by, or with an integral one, it still makes progress.
func (w *worker) branch(n *node, p prices, solved bool) []*node {
	r, s := w.relaxation, &w.support
	var c choice
	if solved && !s.integral {
		value := r.value(p.bound)
		c = w.brancher.choose(r, s, p.bound, w.cutoff(), w.gapTarget(value)-value)
	}
	if c.kind == nothing {
		settled := solved && s.isTour && w.journal == nil && w.shared.Settles(n.bound, s.tour)
		c = chooseUndecided(r, w.shared.Incumbent, solved, settled)
		if c.kind == onArc {
			p.reduced = nil // The arc may be unused, and has to stay in the snapshot's LP.
		}
	}
	if c.kind == nothing {
		return nil
	}
	return c.children(n, r.save(p, w.cutoff()))
}

// split returns a child for each set of customers.
func (w *worker) split(n *node, p prices, packings []packing) (children []*node) {
	if len(packings) == 0 {
		return nil
	}
	from := w.relaxation.save(p, w.cutoff())
	for _, k := range packings {
		d := decision{subject: subject{kind: onCustomers}, customers: k.customers}
		bound := max(n.bound, w.relaxation.value(k.bound))
		children = append(children, &node{from: from, decision: d, bound: bound, depth: n.depth + 1})
	}
	return children
}

// cutoff returns the shared cutoff in the LP's units.
func (w *worker) cutoff() float64 {
	return (w.shared.Cutoff() - w.shared.Problem.Offset) / w.relaxation.unit
}

// gapTarget returns the value that a bound should reach: the cutoff, or a guess
// while there is no tour to give a meaningful one.
func (w *worker) gapTarget(bound float64) float64 {
	if cutoff := w.shared.Incumbent.Cutoff(); !math.IsInf(cutoff, 1) {
		return cutoff
	}
	return bound + 0.05*math.Abs(bound-w.shared.Problem.Offset) + w.relaxation.unit
}
