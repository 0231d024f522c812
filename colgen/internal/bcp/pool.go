package bcp

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// A pool may have a route for each routeWork of the search so far, within the settings.
	routeWork = 25000
	// An elimination may take reduceTimes the work of exact pricing. The next waits for
	// restTimes its work, unless only urgentShare of the gap is left.
	reduceTimes, restTimes, urgentShare = 30, 4, 0.55
	// These parts of the gap must be left for another elimination, and for another try at a pool.
	reduceShare, retryShare = 0.88, 0.7
)

// reduce removes the arcs and routes that no better solution in the node can
// have, and leaves the master solved.
func (w *worker) reduce(got progress) progress {
	nd, settings := w.node, &w.solver.settings
	gap := w.cutoff() - got.priced
	if settings.RootOnly || w.settled() || !got.proven {
		return got
	}
	w.tighten(got.priced)
	if nd.listed || w.solver.problem.Pieces {
		return got
	}
	untried := w.listable() && gap < retryShare*nd.triedGap
	if gap > reduceShare*nd.reducedGap && (!untried || !math.IsInf(nd.triedGap, 1)) {
		return got
	}
	start := w.count(0)
	if start < w.effort.reduceAt && gap > urgentShare*nd.reducedGap {
		return got
	}
	most := 1
	if untried {
		most, nd.triedGap = min(max(int(start/routeWork), settings.LeastPool), settings.MostPool), gap
	}
	return w.list(got, most, max(int64(heavyWork), reduceTimes*nd.exactWork, int64(most)*routeWork))
}

func (w *worker) listable() bool {
	p := w.solver.problem
	return !p.Pieces && (p.Listable == nil || p.Listable(w.node.ranges))
}

// list is the route enumeration of Baldacci and Mingozzi, at the duals of the last
// exact pricing. If there are more routes than most, or the node is not listable, it only eliminates arcs.
//
// The pool has just the cheapest order of each customer set, although another
// may suit the node's decisions better. That loses nothing, because the pricer
// breaks ties alike in every node: some optimal solution has only such routes.
func (w *worker) list(got progress, most int, workLimit int64) progress {
	nd := w.node
	nd.reducedGap = w.cutoff() - got.priced
	threshold := nd.reducedGap + 1e-6 + 1e-9*math.Abs(nd.reducedGap)
	a := w.call(call{mode: cptp.Pool, most: most, threshold: threshold, workLimit: workLimit})
	if a == nil {
		return got
	}
	w.effort.reduceAt = w.count(0) + restTimes*a.work
	if !a.complete || !w.listable() {
		for kind, arcs := range a.arcs {
			if arcs == nil {
				a.arcs[kind] = nd.arcsOf(kind)
			}
		}
		nd.arcs = a.arcs
		w.dropOutsiders(nd)
		return w.generate(closely, 0)
	}
	nd.listed, nd.pool, nd.arcs = true, slices.Concat(a.columns...), nil
	w.keepOnly(nd.pool)
	nd.start, nd.decision = w.master.save().withFullMemory(), nil
	w.enter(nd)
	return w.relax(0)
}

// keepOnly deletes the master's columns that are not in a pool.
func (w *worker) keepOnly(pool []*Column) {
	m, found := &w.master, map[uint64]bool{}
	for _, c := range pool {
		if hash := m.problem.hash(c); m.held[hash] {
			found[hash] = true
		}
	}
	m.dropColumns(func(_ int, c *Column) bool { return !found[m.problem.hash(c)] })
}
