package bcp

import (
	"cmp"
	"math"
	"slices"
)

const (
	// A round of the model's cuts is idle if it closes less than idleShare of the gap, and
	// mostIdleRounds end a run of them. Over pieces rounds are many and cheap, and pieceIdleShare holds.
	idleShare, pieceIdleShare, mostIdleRounds = 0.02, 0.004, 2
	// No more rank-1 cuts are added once exact pricing takes heavyWork, or heavyShare of
	// all work so far. A round that makes it take rollbackTimes as much is taken back.
	heavyWork, heavyShare, rollbackTimes = 2e8, 0.01, 6
	// Cuts without a memory soon make elementary pricing slow, and it heeds no limit on its work. It has this share of those.
	elementaryShare = 0.05
	// While cyclingShare of a point's routes cycle, only memories grow.
	cyclingShare = 0.5
)

// relax solves the node's LP with all cuts of the model that help. Exact pricing, each
// call within a limit on its work unless that is 0, waits until they have done their part.
func (w *worker) relax(workLimit int64) progress {
	s, share := w.solver, idleShare
	if s.problem.Pieces {
		share = pieceIdleShare
	}
	got := progress{value: math.Inf(-1)}
	for round, idle := 0, 0; idle < mostIdleRounds && round < cmp.Or(s.settings.MostRounds, math.MaxInt) && !s.settings.NoCuts; round++ {
		before := got.value
		got = w.generate(roughly, 0)
		if round == 0 && got.value > w.cutoff() && !w.settled() {
			got = w.generate(closely, workLimit) // Either heuristics have missed routes, or this settles the node.
		}
		if got.overworked {
			return got
		}
		if got.value-before < share*w.gap(before) {
			idle++
		}
		if w.settled() || got.value > w.cutoff() || !w.addCuts(s.model.Separate(w.master.point())) {
			break
		}
	}
	if s.settings.RootOnly {
		return w.generate(fully, workLimit)
	}
	return w.generate(closely, workLimit)
}

// strengthen makes one round of larger memories and rank-1 cuts, and reports whether it did.
// Unless eager, cuts wait while most routes cycle.
func (w *worker) strengthen(got progress, eager bool) (progress, bool) {
	nd, settings, point := w.node, &w.solver.settings, w.master.point()
	if settings.RootOnly && settings.NoCuts {
		if !nd.forbidAllCycles(point) {
			return got, false
		}
		w.dropOutsiders(nd)
		return w.relax(0), true
	}
	heavy := max(heavyWork, heavyShare*float64(w.count(0)))
	if w.solver.elementary() {
		heavy *= elementaryShare
	}
	if !nd.listed && float64(nd.exactWork) > heavy {
		return got, false
	}
	saved, before := w.master.save(), nd.scope
	grew := !nd.listed && nd.neighbours != nil && nd.forbidCycles(point, usualNeighbours)
	var cuts []*Row
	switch pieces := w.solver.problem.Pieces; {
	case settings.NoCuts:
	case pieces && !nd.listed: // The last pricing has moved the point far from where cuts were sought.
		cuts = w.solver.model.Separate(point)
	case !pieces && (eager || !grew || cycling(point) <= cyclingShare):
		cuts = w.subsetCuts(point)
	}
	if !w.addCuts(cuts) && !grew {
		return got, false
	}
	w.dropOutsiders(nd)
	if next := w.relax(int64(rollbackTimes * heavy)); !next.overworked {
		return next, true
	}
	nd.scope, nd.exactWork = before, int64(2*heavy)
	w.master.load(saved, nd.ranges)
	return progress{value: w.solve()}, false
}

// addCuts puts cuts in the place of the idle ones and of those that they strengthen,
// and reports whether there were any.
func (w *worker) addCuts(cuts []*Row) bool {
	if len(cuts) == 0 {
		return false
	}
	m := &w.master
	m.dropIdleCuts()
	m.dropRows(func(_ int, r *Row) bool {
		return r.subset != nil && slices.ContainsFunc(cuts, func(c *Row) bool { return c.subset != nil && c.subset.alike(r.subset) })
	})
	for _, r := range cuts {
		m.addRow(r)
	}
	return true
}
