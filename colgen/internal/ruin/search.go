// Package ruin is the primal heuristic for every fleet.Problem: simulated
// annealing on the ruin and recreate steps of Christiaens and Vanden Berghe's
// slack induction by string removals. Long runs breed the annealed solutions.
package ruin

import (
	"math"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

const (
	// An annealing needs leastWork for each pair of a customer and a route. With k times
	// as much, a run is worth k^splitPower annealings, and breeds if they are leastSplit or more.
	leastWork  = 2e4
	splitPower = 0.8
	leastSplit = 4
	// The population has populationFactor times the root of that number.
	populationFactor = 2.0
	// A child gets childShare of an annealing's work.
	childShare = 0.12
	// At first two members differ in more than firstDistance of their edges. That falls to 0.
	firstDistance = 0.25
)

// A Search keeps its best value, its routes and its penalties from run to run.
// One goroutine uses it at a time.
type Search struct {
	annealer annealer
	pool     pool
	best     float64
}

// New prepares a search, in time of the order N² a type. Its runs call stop about
// once a millisecond or more often, and end when it returns true.
func New(p *fleet.Problem, seed uint64, stop func() bool) *Search {
	return &Search{annealer: newAnnealer(newGraph(p), seed, stop), pool: newPool(), best: math.Inf(1)}
}

// Routes returns some thousands of feasible routes at most, from the best
// solutions seen and the best first. No two have the same type and customers.
func (s *Search) Routes() []fleet.Route { return s.pool.routes() }

// Run completes some disjoint routes to a solution and improves it. It keeps much of their
// shape, whereas from none it starts hot. A unit of work is about a nanosecond, but is
// counted in operations, so equal calls give equal results. Even with no work, or if
// stopped, it completes the routes. found gets each solution that is better than all
// before it, and may keep it.
func (s *Search) Run(from []fleet.Route, work int64, found func(routes []fleet.Route)) {
	a := &s.annealer
	if !a.g.canServeAll() {
		return
	}
	a.feasible = func(p *plan, value float64) { s.offer(p, value, found) }
	begin := a.plan.work
	left := func() int64 { return work - (a.plan.work - begin) }
	a.start(from, true)
	if len(a.g.customers) == 0 {
		return
	}
	split := math.Pow(float64(max(work, 0))/(leastWork*float64(len(a.g.customers)*max(a.plan.total, 2))), splitPower)
	if split < leastSplit {
		a.cool(len(from) > 0, left())
		return
	}

	each := float64(work) / split
	family := population{size: 1 + int(populationFactor*math.Sqrt(split))}
	best := a.cool(len(from) > 0, int64(each))
	for founders := 1; left() > 0 && !a.stop(); founders++ {
		family.add(a.g, best, firstDistance*float64(left())/float64(work))
		if founders < family.size || len(family.members) < 2 {
			a.start(nil, true)
			best = a.cool(false, min(int64(each), left()))
		} else {
			a.start(family.child(a.g, &a.mover.rng), false)
			best = a.cool(true, min(int64(childShare*each), left()))
		}
	}
}

// offer passes a feasible plan on to the pool, and to found if it is the best.
func (s *Search) offer(p *plan, value float64, found func([]fleet.Route)) {
	s.pool.note(p, value)
	if value >= s.best-1e-12*math.Abs(value) {
		return
	}
	// The plan sums in another order, so the problem has the last word.
	routes := p.routes()
	if exact := p.g.Value(routes); exact < s.best {
		s.best = exact
		found(routes)
	}
}
