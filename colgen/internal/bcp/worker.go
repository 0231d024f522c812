package bcp

import (
	"context"
	"math"

	"github.com/prizetour/prizetour/internal/lp"
)

const (
	// A round of cuts is weak if it closes less than weakShare of the gap. The root is
	// branched on after rootPatience of those, and another node after nodePatience.
	weakShare, rootPatience, nodePatience = 0.04, 3, 2
)

// A worker solves one node of the tree at a time.
type worker struct {
	solver     *Solver
	master     master
	pricing    *pricing
	tariff     tariff
	stabiliser stabiliser
	effort     effort
	inspector  inspector

	ctx context.Context
	// err ends the search.
	err    error
	node   *node
	number int
	// counted is the work of the master that the solver knows of.
	counted int64
}

func (w *worker) run(ctx context.Context, enough func(State) bool) error {
	s := w.solver
	w.ctx, w.master.lp.Stop = ctx, w.stopped
	deep := func(nd *node) bool { return s.settings.dive || nd.listed && s.problem.Pool == nil }
	for w.err == nil {
		w.node, w.number = s.take(s.model.Cutoff, func(now State) bool { return w.stopped() || enough(now) }, deep)
		nd := w.node
		if nd == nil {
			break
		}
		children := w.process()
		if w.stopped() || s.settings.RootOnly {
			children = []*node{nd}
		}
		s.replace(nd, children...)
		w.count(0)
	}
	return w.err
}

func (w *worker) stopped() bool   { return w.err != nil || w.ctx.Err() != nil }
func (w *worker) cutoff() float64 { return w.solver.model.Cutoff() }

// count adds some work and that of the master to the solver's, and returns the total.
func (w *worker) count(work int64) int64 {
	own := lpWork*w.master.lp.Work + w.master.work
	total := w.solver.settings.Work.Add(work + own - w.counted)
	w.counted = own
	return total
}

// lpWork is the size of the LP's unit of work.
const lpWork = 2

// settled reports whether there is no more to do at the node. A solve that was
// asked for the root's bound goes on past the cutoff, unless nothing is feasible.
func (w *worker) settled() bool {
	bound := w.node.bound
	return w.stopped() || bound > w.cutoff() && (!w.solver.settings.RootOnly || bound > w.solver.problem.Ceiling)
}

// gap returns how far a value is below the cutoff, or a share of the value while there is no solution.
func (w *worker) gap(value float64) float64 {
	const widest = 0.05
	return max(0, min(w.cutoff()-value, widest*math.Abs(value)+w.solver.problem.Unit))
}

// process raises the node's bound, and returns its children unless that settles it.
func (w *worker) process() []*node {
	w.enter(w.node)
	return w.settle(w.relax(0))
}

// settle goes on from a solved master.
func (w *worker) settle(got progress) []*node {
	for weak := 0; ; {
		w.improve()
		w.partition(got, false)
		got = w.reduce(got)
		if w.settled() {
			return nil
		}
		if weak == w.patience() || w.splitsVariable() {
			break
		}
		before := got.value
		var ok bool
		if got, ok = w.strengthen(got, weak > 0); !ok {
			break
		}
		if got.value-before < weakShare*w.gap(before) {
			weak++
		}
	}
	if w.node.depth == 0 && !w.node.listed {
		cutoff := w.cutoff()
		w.partition(got, true)
		if w.cutoff() < cutoff && !w.settled() {
			return w.settle(w.generate(closely, 0))
		}
	}
	if w.settled() {
		return nil
	}
	w.noteRoot()
	if w.solver.settings.RootOnly {
		return nil
	}
	return w.branch()
}

// patience returns the number of weak rounds after which the node is branched on.
func (w *worker) patience() int {
	switch settings := &w.solver.settings; {
	case settings.RootOnly && settings.NoCuts:
		return math.MaxInt
	case settings.dive:
		return max(0, 1-w.node.depth)
	case w.node.depth > 0:
		return nodePatience
	}
	return rootPatience
}

// enter loads a node's master.
func (w *worker) enter(nd *node) {
	m := &w.master
	m.load(nd.start, nd.ranges)
	if nd.decision != nil {
		m.addRow(nd.decision)
	}
	w.dropOutsiders(nd)
	w.stabiliser.restart(m)
}

func (w *worker) dropOutsiders(nd *node) {
	m := &w.master
	var cycling []*Column
	m.dropColumns(func(j int, c *Column) bool {
		if firstCycle(c.Path, nd.neighbours) != nil && m.lp.Column(m.first+j).Place == lp.Basic {
			cycling = append(cycling, c)
		}
		return !nd.admits(m.problem, c)
	})
	// Without their repeated visits, the routes that were in use keep the master near where it was.
	for _, c := range cycling {
		for _, keepFirst := range [...]bool{true, false} {
			if simple := w.solver.model.Route(c.Kind, withoutRepeats(c.Path, keepFirst)); simple != nil && nd.admits(m.problem, simple) {
				m.addColumn(simple)
			}
		}
	}
}

// solve returns the value of the master with all rows that it was missing.
func (w *worker) solve() float64 {
	// An LP in trouble might never meet them.
	const mostRounds = 2000
	m := &w.master
	for round := 0; ; round++ {
		value := w.solveAsItIs()
		if m.problem.Missing == nil || w.stopped() || round == mostRounds {
			return value
		}
		rows := m.problem.Missing(m.point())
		if len(rows) == 0 {
			return value
		}
		for _, r := range rows {
			m.addRow(r)
		}
	}
}

// solveAsItIs puts the artificial column at its price. Where a part of that column would let
// pieces or variables pass their limits, it must be dear enough to stay out.
func (w *worker) solveAsItIs() float64 {
	// It costs margin more than the cutoff, or else times that, up to mostTries times.
	const margin, times, mostTries = 0.002, 100, 5
	m, cutoff := &w.master, w.cutoff()
	more := margin*math.Abs(cutoff) + 2*m.problem.Unit
	if m.problem.Pieces {
		more *= times
	}
	for try := 1; ; try++ {
		value := m.solve(cutoff + more)
		limited := m.problem.Pieces || len(m.problem.Variables) > 0
		if !limited || value > cutoff || m.lp.Values()[0] < positive*positive || m.leansOnBox() || try == mostTries {
			return value
		}
		more *= times
	}
}

// improve shows the model the master's solution.
func (w *worker) improve() {
	w.count(0)
	if !w.stopped() {
		w.solver.model.Improve(w.master.point())
	}
}

func (w *worker) noteRoot() {
	if w.node.depth > 0 {
		return
	}
	root := &Root{Pool: w.node.pool}
	for i, dual := range w.master.duals() {
		switch r := w.master.rows[i]; {
		case i < len(w.solver.problem.Rows):
			root.Duals = append(root.Duals, dual)
		case dual != 0 && r.subset == nil:
			root.Cuts, root.Duals = append(root.Cuts, r), append(root.Duals, dual)
		}
	}
	w.solver.root = root
}
