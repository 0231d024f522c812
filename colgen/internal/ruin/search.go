// Package ruin is the primal heuristic for every fleet.Problem: simulated
// annealing on the ruin and recreate steps of Christiaens and Vanden Berghe's
// slack induction by string removals.
package ruin

import (
	"math"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// What the parts of a step take, in about nanoseconds.
const (
	stepWork     = 300
	changeWork   = 30 // a change to a trip
	measureWork  = 4  // a visit, when its trip is summed
	scheduleWork = 4  // and with windows
	customerWork = 60 // a customer that looks for a place
	tripWork     = 5  // a trip that it looks at
	placeWork    = 2  // a place that it looks at
)

const (
	// A round of steps ends after roundSteps, or after roundWork if that is sooner.
	roundSteps, roundWork = 100, 1e6
)

// A Search keeps its best value, its routes and its penalties from run to run.
// One goroutine uses it at a time.
type Search struct {
	g          *graph
	plan       *plan
	mover      mover
	load, time penalty
	pool       pool
	stop       func() bool
	best       float64
}

// New prepares a search, in time of the order N² a type. Its runs call stop
// at least once a millisecond of work, and end when it returns true.
func New(p *fleet.Problem, seed uint64, stop func() bool) *Search {
	g := newGraph(p)
	s := &Search{g: g, plan: newPlan(g), pool: newPool(), stop: stop, best: math.Inf(1)}
	s.mover = mover{g: g, plan: s.plan, rng: random(seed), key: make([]float64, p.N), listed: make([]bool, p.N)}
	s.load = newPenalty(g.unit.cost/g.unit.load, g.missing/g.unit.load)
	s.time = newPenalty(g.unit.cost/g.unit.time, g.missing/g.unit.time)
	return s
}

// Routes returns some thousands of feasible routes at most, from the best
// solutions seen and the best first. No two have the same type and customers.
func (s *Search) Routes() []fleet.Route { return s.pool.routes() }

// Run completes some disjoint routes to a solution, and anneals it. A unit of work
// is about a nanosecond, but is counted in operations, so equal calls give equal results.
// found gets each solution that is better than all before it, and may keep it.
func (s *Search) Run(from []fleet.Route, work int64, found func(routes []fleet.Route)) {
	if !s.g.canServeAll() {
		return
	}
	begin := s.plan.work
	s.plan.load(from)
	if !math.IsInf(s.g.Value(s.plan.routes()), 1) {
		s.review(found)
	}
	// The first trips keep the limits where they can, so that an early stop has a solution.
	s.mover.prices = prices{travel: s.travelPrice(1), load: s.load.most, time: s.time.most}
	s.mover.complete()
	s.plan.keep()
	now := s.review(found)
	for len(s.g.customers) > 0 && s.plan.work-begin < work && !s.stop() {
		progress := float64(s.plan.work-begin) / float64(work)
		s.mover.prices = prices{travel: s.travelPrice(progress), load: s.load.price, time: s.time.price}
		now = s.round(now, s.temperature(progress), min(roundWork, work/100), found)
	}
}

func (s *Search) temperature(progress float64) float64 {
	if s.g.freeTravel {
		return s.g.unit.cost * tHotP * math.Pow(tColdP/tHotP, progress)
	}
	return s.g.unit.cost * tHot * math.Pow(tCold/tHot, progress)
}

func (s *Search) travelPrice(progress float64) float64 {
	if !s.g.freeTravel {
		return 1
	}
	return tW0 * math.Pow(tW1/tW0, progress)
}

// round takes some steps at one temperature, and tunes the penalties.
func (s *Search) round(now standing, temperature float64, work int64, found func([]fleet.Route)) standing {
	steps := 0
	for end := s.plan.work + work; steps < roundSteps && s.plan.work <= end; steps++ {
		s.mover.step()
		if s.mover.prices.change(s.plan) < temperature*s.mover.rng.exponential() {
			s.plan.keep()
			now = s.review(found)
		} else {
			s.plan.undo()
		}
		s.load.count(!now.heavy)
		s.time.count(!now.late)
	}
	s.load.tune(steps)
	s.time.tune(steps)
	return now
}

// A standing says which kinds of limit a plan breaks.
type standing struct{ heavy, late bool }

// review passes a feasible plan on to the pool, and to found if it is the best.
func (s *Search) review(found func([]fleet.Route)) (now standing) {
	var travel, value float64
	for _, t := range s.plan.trips {
		now.heavy = now.heavy || t.loadExcess(t.load) > 0
		now.late = now.late || t.timeExcess() > 0
		travel += t.travel
		value += t.Fixed - t.prize
	}
	s.plan.work += int64(tripWork * len(s.plan.trips))
	if now.heavy || now.late || travel > s.g.missing/2 || s.plan.total < s.g.Fewest {
		return now
	}
	if !s.g.freeTravel {
		value += travel
	}
	s.pool.note(s.plan, value)
	if value < s.best-1e-12*math.Abs(value) {
		routes := s.plan.routes()
		if exact := s.g.Value(routes); exact < s.best {
			s.best = exact
			found(routes)
		}
	}
	return now
}
