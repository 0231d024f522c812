package bcp

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// Set partitioning gets this part of its last share of the work each time that it finds nothing.
	partitionDecay = 0.7
	// A run waits until it can have leastPartition for each node.
	leastPartition = 3e5
	// It waits too until restShare of all work has been done since the last.
	restShare = 0.4
	// With the work for richSolves of the master, it takes the master's cuts.
	richSolves = 300
	// A run that is stopped before fewNodes was in vain, and the next waits for twice its work.
	fewNodes = 4
	// partitionRoutes is about the most routes that are listed for it.
	partitionRoutes = 6000
)

// A partitioner looks for solutions among a few thousand routes, by a dive of this same engine.
type partitioner struct {
	running atomic.Bool
	// share is its part of the work, and ended the total when it last ran.
	share float64
	ended int64
	// least is the work that the next run needs to get past its root.
	least float64
	// threshold is the reduced cost up to which routes are listed next, as a share of the gap.
	threshold float64
}

// partition makes a run if one is due, or must be, on the model's routes and the master's. If it has the
// work for that, it takes the master's cuts too, and all routes of a small reduced cost.
func (w *worker) partition(got progress, must bool) {
	s, h := w.solver, &w.solver.partitioner
	if s.problem.Pool != nil || s.problem.Pieces || s.settings.RootOnly || w.settled() || !h.running.CompareAndSwap(false, true) {
		return
	}
	defer h.running.Store(false)
	start := w.count(0)
	due := h.share * float64(start-h.ended)
	if must {
		due = s.settings.PartitionShare * float64(start)
	}
	if due < max(leastPartition*float64(s.problem.N), restShare*h.share*float64(start), h.least) {
		return
	}
	pool, first := s.model.Routes(), &snapshot{rows: s.problem.Rows}
	rich := must || due > richSolves*w.effort.solve
	if rich {
		pool, first = append(pool, w.promising(got)...), w.master.save().withFullMemory()
	}
	for j, c := range w.master.columns {
		if (rich || w.master.lp.Values()[w.master.first+j] > positive) && firstCycle(c.Path, nil) == nil {
			pool = append(pool, c)
		}
	}
	cutoff := w.cutoff()
	if left := w.dive(pool, first, w.count(0)+int64(due)); left.Open > 0 && left.Solved < fewNodes {
		h.least = 2 * due
	}
	h.ended = w.count(0)
	h.share = max(h.share*partitionDecay, s.settings.PartitionShare/4)
	if w.cutoff() < cutoff {
		h.share = s.settings.PartitionShare
	}
}

// promising returns routes of a small reduced cost at the tariff, if that has been priced exactly.
func (w *worker) promising(got progress) []*Column {
	const thresholdStep = 1.5
	nd, h := w.node, &w.solver.partitioner
	if nd.listed {
		return w.inspector.least(nd.pool, partitionRoutes)
	}
	for try := 0; try < 2 && got.proven; try++ {
		threshold := h.threshold * w.gap(got.priced)
		a := w.call(call{mode: cptp.Pool, most: partitionRoutes, threshold: threshold, workLimit: max(int64(heavyWork), 10*nd.exactWork)})
		switch {
		case a == nil:
			return nil
		case !a.complete:
			h.threshold /= thresholdStep
			continue
		}
		routes := slices.Concat(a.columns...)
		if len(routes) < partitionRoutes/3 {
			h.threshold = min(1, thresholdStep*h.threshold)
		}
		return routes
	}
	return nil
}

// dive searches a pool depth first from a first master, until the solver has done that much work.
func (w *worker) dive(pool []*Column, first *snapshot, until int64) State {
	s := w.solver
	p := *s.problem
	p.Pool, p.Cuts, p.Start, p.Guess, p.Banned, p.Pins = pool, nil, nil, nil, nil, nil
	ctx, cancel := context.WithCancel(w.ctx)
	defer cancel()
	settings := Settings{NoCuts: s.settings.NoCuts, MostRounds: 2, Work: s.settings.Work, dive: true, OnIteration: func(Iteration) {
		if s.settings.Work.Load() > until {
			cancel()
		}
	}}
	if len(pool) == 0 {
		return State{}
	}
	// Without pricers there are no options to get wrong, and no errors.
	inner, _ := New(&p, s.model, settings)
	inner.open[0].start = first
	inner.open[0].narrow(&p, w.node.ranges)
	_ = inner.Run(ctx, 1, func(State) bool { return false })
	return inner.State()
}
