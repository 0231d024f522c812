package branchcut

import (
	"context"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
)

// Local search and rounding get these shares of the exact search's work.
// Proofs are rare on tours of thousands of stops, so each stop adds stopShare to the first.
const searchShare, roundShare, stopShare = 0.2, 0.25, 1.0 / 3000

// A finder looks for tours with the heuristic. It keeps that work at a fixed
// share of the exact search's, so that easy problems stay quick.
type finder struct {
	search *heuristic.Search
	// Of the heuristic's work, uncounted was done before the finder was made or
	// while it scouted, and rounded has gone into rounding.
	uncounted, rounded int64
	// known is the number of nodes that the heuristic knows to be left.
	known int
	guide []heuristic.Arc
}

func newFinder(search *heuristic.Search, n int) finder {
	return finder{search: search, uncounted: search.Work(), known: n}
}

// work returns the heuristic's work that counts as the worker's, in its own units.
func (f *finder) work() int64 { return f.search.Work() - f.uncounted }

// round turns the LP's solution into a tour, if rounding is behind its share.
func (f *finder) round(r *relaxation, y []float64) {
	if float64(f.rounded) >= roundShare*(float64(r.work())/heuristic.Unit) {
		return
	}
	f.guide = f.guide[:0]
	for k, x := range r.x() {
		if c := &r.columns[k]; x > integralTol {
			f.guide = append(f.guide, heuristic.Arc{From: int(c.from), To: int(c.to), X: x})
		}
	}
	before := f.search.Work()
	f.search.Round(r.meter.ctx, y, f.guide)
	f.rounded += f.search.Work() - before
}

// catchUp runs the local search until it has had its share.
func (f *finder) catchUp(r *relaxation, root bool, stops int) {
	share := int64((searchShare + stopShare*float64(stops)) * (float64(r.work()) / heuristic.Unit))
	if due := share - (f.work() - f.rounded); due > 0 {
		f.restrict(r, root)
		f.search.Run(r.meter.ctx, due)
	}
}

// restrict tells the heuristic when many nodes have died for good.
func (f *finder) restrict(r *relaxation, root bool) {
	left, isAlive := len(r.graph.Nodes), r.graph.Alive
	if root {
		left, isAlive = len(r.alive), func(v int) bool { return r.state[v] != dead }
	}
	if 10*left >= 9*f.known {
		return
	}
	alive := make([]bool, r.problem.N)
	for v := range alive {
		alive[v] = isAlive(v)
	}
	f.search.Restrict(alive)
	f.known = left
}

// scout runs the local search for as long as another worker has the root to itself.
func (f *finder) scout(ctx context.Context, atRoot func() bool) {
	const stint = 2e5 / heuristic.Unit
	before := f.search.Work()
	for atRoot() && ctx.Err() == nil {
		f.search.Run(ctx, stint)
	}
	f.uncounted += f.search.Work() - before
}
