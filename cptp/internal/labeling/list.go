package labeling

import (
	"context"
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// pathsPerTour is how many paths a listing may make for each tour that it may return.
const pathsPerTour = 20

// List is the route enumeration of Baldacci and Mingozzi. For each set of two or
// more customers whose shortest tour is below the cutoff, it returns that tour.
// It may return one tour each for other sets too. Ties in distance are broken in
// a way that does not depend on costs and prizes.
//
// It gives up, and reports false, if ctx is done, that much work is spent, or the
// tours look to be more than most. It offers the incumbent nothing, and must come before any Run.
func (e *Engine) List(ctx context.Context, work int64, most int, pyramidal bool) (tours []model.Tour, complete bool) {
	e.listing, e.pyramidal = &listing{most: most}, pyramidal
	defer func() { e.listing = nil }()
	e.atOnce(ctx, work, func() {
		if pyramidal {
			y := e.newPyramid(true)
			complete = y.relaxKey() && y.fillTable() && y.climb() && y.listClosed()
		} else if last := e.boundCompletions(); last != nil {
			complete = (&breadthFirst{Engine: e, opposite: last.store, words: len(e.net.node)/64 + 1}).run()
		}
	})
	if !complete {
		return nil, e.shared.Proved()
	}
	return e.listing.tours, true
}

// A listing collects the tours of List.
type listing struct {
	most  int
	tours []model.Tour
}

// tooMany reports whether a listing that has made that many paths should give up.
func (l *listing) tooMany(paths int) bool {
	const fewPaths = 10000
	return len(l.tours) > l.most || (paths-fewPaths)/pathsPerTour > l.most || paths > math.MaxInt32/2
}

func (e *Engine) list(customers []int, value float64) {
	if len(customers) > 1 && e.shared.Wants(value) && e.net.problem.Feasible(customers) {
		e.listing.tours = append(e.listing.tours, model.Tour{Customers: customers, Value: value})
	}
}

// boundCompletions returns a complete backward pass, or nil if the search is over. Two
// rounds remove arcs, the second with larger memories.
func (e *Engine) boundCompletions() *pass {
	r, ok := e.firstRound()
	if !ok {
		return nil
	}
	if e.neighbours == nil {
		for _, end := range r.ahead.endingsBelow(e.shared.Cutoff()) {
			e.path = r.ahead.store.path(end.label, e.path)
			e.memories.forbidCycles(e.path)
		}
		e.recall()
	}
	r = e.newRound(e.net.penalised(nil), r)
	if !r.complete() || !e.eliminateBy(r) {
		return nil
	}
	return r.back
}

// firstRound removes arcs by a complete round, which is a scout's if the caller has chosen the memories.
func (e *Engine) firstRound() (round, bool) {
	if e.neighbours != nil {
		return e.scout(e.eliminateBy)
	}
	r := e.newRound(e.net.penalised(nil), round{})
	return r, r.complete() && e.eliminateBy(r)
}

// eliminateBy takes the bound and the arcs from a complete round, and reports whether the search goes on.
func (e *Engine) eliminateBy(r round) bool {
	e.bestEndings(r.ahead)
	e.removeArcs(r)
	return !e.over()
}
