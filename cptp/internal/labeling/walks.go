package labeling

import (
	"context"
	"math"
	"slices"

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

// beams has those numbers by stage.
var beams = [...]struct{ arcs, paths int }{
	Rough:  {8, 1},
	Narrow: {14, 4},
}

// Confine fixes, by node, the customers that paths remember there, unless that is
// nil, and keeps the search to some arcs, unless they are nil. It must come first.
func (e *Engine) Confine(neighbours [][]int, arcs *Arcs) {
	e.neighbours, e.arcs, e.confined = neighbours, arcs, true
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

// thin leaves each customer the few links that gain most.
func (e *Engine) thin(few int) {
	net := e.net
	e.thinLinks = resize(e.thinLinks, 2*len(net.node)*(few+1))
	room := e.thinLinks
	for dir := range net.directions() {
		thin := slices.Clone(net.links[dir])
		for v := 1; v < len(thin); v++ {
			e.work += int64(3*len(thin[v]) + 30*few)
			thin[v] = bestLinks(room[:0:few+1], thin[v], func(l link) float64 { return l.cost - net.prize[l.to] })
			room = room[few+1:]
		}
		net.links[dir] = thin
	}
}

func (e *Engine) joinAt(stage Stage, most int) (round, []joint, bool) {
	var scout round
	if stage == Exact {
		var ok bool
		if scout, ok = e.scout(func(round) bool { return true }); !ok {
			return scout, nil, false
		}
	}
	r := e.newRound(e.net.penalised(nil), scout)
	if stage != Exact {
		r.ahead.width, r.back.width = beams[stage].paths, beams[stage].paths
		all := e.net.links
		defer func() { e.net.links = all }()
		e.thin(beams[stage].arcs)
	}
	if r.ahead == r.back {
		most *= 2 // A tour is found in both directions.
	}
	found, ok := r.join(most)
	return r, found, ok
}
