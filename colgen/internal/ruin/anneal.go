package ruin

import (
	"math"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// The schedule runs from 0 to 1, and each of its quantities falls geometrically.
const (
	// warmStart is where routes that are good already join it.
	warmStart = 0.55
	// The temperature, in units of a short arc's cost, or with free travel of a prize.
	hottest      = 1.3
	coldest      = 0.04
	hottestPrize = 0.4
	coldestPrize = 0.02
	// The price of free travel. It stays below travelShare of the price of time,
	// so that it gives way to prizes where time is not scarce.
	firstTravel = 0.2
	lastTravel  = 0.04
	travelShare = 0.04
	// The mean number of trips beyond a limit falls from brokenShare of all to lastBroken.
	// A late trip is harder to mend, so there are only lateTrips of those throughout.
	brokenShare = 0.25
	lastBroken  = 0.4
	lateTrips   = 0.2
	// Past rescueStart, an annealing that has met no solution aims at rescueBroken.
	rescueStart  = 0.8
	rescueBroken = 0.02
)

// A round of steps ends after roundSteps or roundWork, or sooner if there would not be leastRounds.
const roundSteps, roundWork, leastRounds = 100, 5e5, 200

// An annealer takes a plan through the schedule.
type annealer struct {
	g          *graph
	plan       *plan
	mover      mover
	load, time penalty
	stop       func() bool
	// feasible is called with each accepted plan that is a solution, and its value.
	feasible func(p *plan, value float64)
	best     record
}

func newAnnealer(g *graph, seed uint64, stop func() bool) annealer {
	p := newPlan(g)
	return annealer{
		g: g, plan: p, mover: newMover(p, seed), stop: stop,
		load: newPenalty(g.unit.cost/g.unit.load, g.missing/g.unit.load),
		time: newPenalty(g.unit.cost/g.unit.time, g.missing/g.unit.time),
	}
}

// start makes a plan of some routes, and completes it. If strict, it keeps the
// limits where it can, so that an early stop has a solution.
func (a *annealer) start(from []fleet.Route, strict bool) {
	a.best.clear()
	a.plan.load(from)
	if strict && !math.IsInf(a.g.Value(a.plan.routes()), 1) {
		a.review()
	}
	a.mover.prices = a.pricesAt(warmStart)
	if strict {
		a.mover.prices.load, a.mover.prices.time = a.load.most, a.time.most
	}
	a.mover.complete()
	a.plan.keep()
	a.review()
}

// cool anneals the plan, and returns the best solution since the start, or nil.
func (a *annealer) cool(warm bool, work int64) []fleet.Route {
	first := 0.0
	if warm {
		first = warmStart
	}
	hot, cold := a.temperatures()
	for begin := a.plan.work; a.plan.work-begin < work && !a.stop(); {
		progress := first + (1-first)*float64(a.plan.work-begin)/float64(work)
		a.mover.prices = a.pricesAt(progress)
		heavy, late := a.round(between(hot, cold, progress), min(roundWork, work/leastRounds))
		wanted := a.brokenAt(progress)
		a.load.steer(heavy, wanted)
		if a.g.Latest != nil {
			wanted = min(wanted, lateTrips)
		}
		a.time.steer(late, wanted)
	}
	return a.best.routes()
}

func between(first, last, progress float64) float64 { return first * math.Pow(last/first, progress) }

// temperatures returns the first and the last. Where routes have long arcs too,
// as between clusters, it takes more heat to rearrange them.
func (a *annealer) temperatures() (hot, cold float64) {
	short := a.g.unit.cost
	if a.g.freeTravel {
		return hottestPrize * short, coldestPrize * short
	}
	var sum, arcs float64
	for _, t := range a.plan.trips {
		for _, at := range t.visits[:t.size()+1] {
			if at.cost < a.g.missing {
				sum += math.Abs(at.cost)
				arcs++
			}
		}
	}
	mean := max(short, sum/max(arcs, 1))
	return hottest * math.Sqrt(short*mean), coldest * short
}

func (a *annealer) pricesAt(progress float64) prices {
	w := prices{travel: 1, load: a.load.price, time: a.time.price}
	if a.g.freeTravel {
		w.travel = min(between(firstTravel, lastTravel, progress), travelShare*w.time*a.g.unit.time/a.g.unit.cost)
	}
	return w
}

func (a *annealer) brokenAt(progress float64) float64 {
	if progress > rescueStart && math.IsInf(a.best.value, 1) {
		return rescueBroken
	}
	return between(max(lastBroken, brokenShare*float64(a.plan.total)), lastBroken, progress)
}

// round takes some steps at one temperature. It returns the mean numbers of trips
// beyond the limits on load and on time.
func (a *annealer) round(temperature float64, work int64) (heavy, late float64) {
	now, steps := a.plan.survey(), 0.0
	for end := a.plan.work + work; steps < roundSteps && a.plan.work <= end; steps++ {
		allowed := temperature * a.mover.rng.exponential()
		if a.plan.total < a.g.Fewest {
			allowed = math.Inf(1) // a step opens trips then
		}
		if a.mover.step(allowed) {
			a.plan.keep()
			now = a.review()
		} else {
			a.plan.undo()
		}
		heavy += float64(now.heavy)
		late += float64(now.late)
	}
	return heavy / steps, late / steps
}

// review surveys a plan that has every required customer, and passes it on if it is a solution.
func (a *annealer) review() standing {
	now := a.plan.survey()
	if now.feasible {
		a.best.consider(a.plan, now.value)
		a.feasible(a.plan, now.value)
	}
	return now
}
