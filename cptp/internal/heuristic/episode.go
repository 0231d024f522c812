package heuristic

import "math"

const (
	// stepsPerCustomer gives the length of an episode of level 0.
	stepsPerCustomer, timedStepsPerCustomer = 0.6, 0.4
	// heatSize episodes of a level compete for one of the next, which is
	// levelGrowth times as long.
	heatSize    = 3
	levelGrowth = 3.0
	// topLevel is the level whose winners stay in it.
	topLevel = 6
	// heat is an episode's first temperature, in mean arcs of its first tour, and
	// timedHeat that with windows, in mean values of a customer.
	heat, timedHeat = 0.5, 0.15
	// An episode from a tour that was found by other means has adoptedHeat of that.
	adoptedHeat = 0.2
	// recountPause is the work between two recounts, for each customer or triple.
	recountPause = 200
	// gapCostRise raises the cost of missing arcs after an episode that could not
	// get rid of them, up to mostGapCost times the largest cost or prize.
	gapCostRise = 10.0
	mostGapCost = 1e9
)

// A record is a copy of a tour.
type record struct {
	customers []int
	totals    totals
}

// An episode is a run of steps during which the temperature falls to zero. Those of
// level 0 start from new tours, and the others from the winners of the level below.
// So every level gets a like share of the work, which suits both maps with many
// basins and long tours that need time.
type episode struct {
	level       int
	steps, left int
	temperature float64
	best        record
}

// warmth falls from 1 to 0 in the course of the episode.
func (e *episode) warmth() float64 { return float64(e.left) / float64(max(e.steps, 1)) }

// A league holds the episodes of one level that ended since its last winner left.
type league struct {
	played int
	leader record
}

// step kicks the tour, descends, and keeps the result as annealing would.
func (s *Search) step() {
	e := &s.episode
	if s.timed {
		s.kickInTime()
	} else {
		s.kick()
	}
	excess := s.settle()
	e.left--
	s.keepIfWithin(e.temperature * e.warmth() * s.rng.ExpFloat64())
	s.adaptWeights(excess)
	if s.work >= s.nextRecount {
		s.recount()
		s.commit()
		s.nextRecount = s.work + int64(recountPause*(s.customers+len(s.p.Triples)))
	}
	s.recordBest()
}

func (s *Search) recordBest() {
	best := &s.episode.best
	if s.outranks(&s.totals, &best.totals) {
		best.customers, best.totals = s.sequence(best.customers), s.totals
	}
}

// outranks reports whether a is the better result: among feasible tours by value,
// and then by length.
func (s *Search) outranks(a, b *totals) bool {
	noise := s.noise(s.largest + math.Abs(a.value))
	if s.feasible(a) && s.feasible(b) && math.Abs(a.value-b.value) > noise {
		return a.value < b.value
	}
	return s.beats(a, b, -noise)
}

// endEpisode polishes the episode's best tour and enters it in its league, or in the population.
func (s *Search) endEpisode() {
	e := &s.episode
	s.start(e.best.customers)
	s.refine()
	if s.timed {
		s.recordBest()
		s.admit(&e.best)
	} else {
		s.sweep()
		s.recordBest()
		s.mergeWithBest()
		l := &s.leagues[e.level]
		l.played++
		if s.outranks(&e.best.totals, &l.leader.totals) {
			l.leader, e.best = e.best, l.leader
		}
	}
	if s.gaps > 0 && math.IsInf(s.inc.Value(), 1) && s.gapCost < mostGapCost*s.largest {
		s.gapCost *= gapCostRise
		s.reset(nil)
		s.forgetLists()
	}
}

// nextEpisode promotes the leader of a full league, or else builds a new tour.
func (s *Search) nextEpisode() {
	if s.timed {
		s.breed()
		s.beginEpisode(0)
		return
	}
	level := s.episode.level
	if l := &s.leagues[level]; l.played >= heatSize {
		s.start(l.leader.customers)
		l.played, l.leader.totals = 0, totals{}
		s.beginEpisode(min(level+1, topLevel))
		return
	}
	s.construct()
	s.beginEpisode(0)
}

// beginEpisode starts an episode from the present tour.
func (s *Search) beginEpisode(level int) {
	s.refine()
	e := &s.episode
	e.level = level
	if s.timed {
		e.steps = int(timedStepsPerCustomer*float64(s.customers+1)) + 1
		e.temperature = timedHeat * min(s.meanValue, s.smallValue)
	} else {
		e.steps = int(stepsPerCustomer*float64(s.customers+1)*math.Pow(levelGrowth, float64(level))) + 1
		e.temperature = heat * s.meanSpan()
	}
	e.left = e.steps
	e.best.customers, e.best.totals = s.sequence(e.best.customers), s.totals
}

// meanSpan returns the mean size of the tour's arcs, which is the scale of a kick's effect.
func (s *Search) meanSpan() float64 {
	var spans magnitude
	for k, v := 0, depot; k <= s.customers; k, v = k+1, s.next(v) {
		if a := s.stops[v].arc[ahead]; a.cost != s.gapCost {
			spans.add(s.span(a))
		}
	}
	return spans.mean()
}

// construct builds a tour around the required customers and a seed. Customers take
// turns as the seed, so that every region of the map is tried.
func (s *Search) construct() {
	s.start(nil)
	if len(s.optional) == 0 {
		return
	}
	if s.seeds %= len(s.optional); s.seeds == 0 {
		s.shuffle(s.optional)
	}
	seed := s.optional[s.seeds]
	s.seeds++
	s.held.add(seed)
	if s.timed {
		s.addInTime(seed)
		s.extra = s.rng.IntN(mostExtra + 1)
		s.rebuild()
		return
	}
	s.addCheapest(seed)
	s.refill(s.rng.IntN(mostExtra + 1))
}
