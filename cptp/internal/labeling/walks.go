package labeling

import (
	"context"
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// MostNeighbours is the most customers that a caller may have remembered at one node.
const MostNeighbours = wordBits - mostSlight

// A Stage says how hard Walks tries.
type Stage int

const (
	// Rough takes few arcs from each node, and keeps few paths for each node and level.
	Rough Stage = iota
	// Narrow takes and keeps a few more.
	Narrow
	// Exact misses nothing.
	Exact
)

// spread is the least number of nodes, of a large network, at which a full list of walks is joined.
const spread = 100

var beams = [...]beam{Rough: {10, 1}, Narrow: {20, 4}}

// Confine fixes, by node, the customers that paths remember there, unless that is
// nil, and keeps the search to some arcs, unless they are nil. It must come first.
// With neighbours, Walks and List may use a second thread.
func (e *Engine) Confine(neighbours [][]int, arcs *Arcs, threads int) {
	e.neighbours, e.arcs, e.confined = neighbours, arcs, true
	e.twoThreads = neighbours != nil && threads > 1
}

// Walks returns some of the best ng-routes below the cutoff, the best first. They
// are feasible but for repeated customers. If done, an Exact stage has proved that no
// tour is below least, which may belong to a relaxed tour that is not returned.
// It gives up when ctx is done or that much work is spent.
func (e *Engine) Walks(ctx context.Context, work int64, stage Stage, most int) (walks []model.Tour, least float64, done bool) {
	least = math.Inf(1)
	e.atOnce(ctx, work, func() {
		r, found, ok := e.joinAt(stage, most)
		if ok && len(found) > 0 && e.wakeFor(forward, r.walk(found[0])) {
			r, found, ok = e.joinAt(stage, most)
		}
		done = ok
		for _, j := range found {
			least = min(least, j.value)
			if walk := e.net.customers(forward, r.walk(j)); e.net.problem.Feasible(walk) {
				walks = append(walks, model.Tour{Customers: walk, Value: j.value})
			}
		}
	})
	return walks, least, done
}

func (e *Engine) joinAt(stage Stage, most int) (round, []joint, bool) {
	at := e.net.penalised(nil)
	if e.net.problem.Symmetric {
		most *= 2 // A tour is found in both directions.
	}
	want := quota{most, max(1, most/min(len(e.net.node), spread))}
	if stage != Exact {
		return e.joinBeam(at, beams[stage], want)
	}
	scout, ok := e.scout(func(round) bool { return true })
	if !ok {
		return scout, nil, false
	}
	r := e.newRound(at, scout)
	found, ok := r.join(want)
	return r, found, ok
}
