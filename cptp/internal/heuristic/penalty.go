package heuristic

import "math"

// The limits that a tour may break at a penalty.
const (
	overLoad = iota
	overLength
	underLoad
	underScore
	overTime
	limits
)

const (
	// A limit's weight rises by weightRise after a descent that broke the limit,
	// and else falls by weightFall. Their ratio sets how often limits are broken.
	weightRise = 1.06
	weightFall = 0.96
	// streakSteps is the number of like steps in a row that add a power to the
	// factor, so that a weight of the wrong magnitude soon finds the right one.
	streakSteps = 10
	// weightRange bounds the factor between a weight and its first value.
	weightRange = 1e12
	// priceShare is the part of a weight that is taken as the resource's
	// Lagrangian price. Any share up to 1 makes the price a lower bound.
	priceShare = 0.9
	// Within the limit too, length costs a share of its weight, so that tours get
	// shorter even where travel is free. The share is leastSlack, and up to
	// slackShare more while an episode is hot. What huge prizes add to the weight is
	// left out, or no small prize would pay for its detour.
	leastSlack = 1e-3
	slackShare = 0.4
	// With windows, the shares are of the price of time.
	leastTimedSlack, timedSlackShare = 0.2, 0.3
	// roundingError is the relative error up to which a change counts as none. Where
	// huge prizes make that more than arcError of an arc, lastPlaces takes its place.
	roundingError, arcError, lastPlaces = 1e-13, 1e-6, 2e-15
)

// weights give the penalty for each unit by which a limit is broken.
type weights [limits]float64

func (s *Search) firstWeights() weights {
	w := weights{
		overLoad:   s.meanValue / s.meanDemand,
		overLength: s.meanValue / s.meanLength,
		underLoad:  s.meanValue / s.meanDemand,
		underScore: s.meanValue / s.meanScore,
		overTime:   s.timePrice,
	}
	if s.breakRatio > 0 {
		w[overLoad] = s.breakRatio
	}
	return w
}

// excess returns by how much totals break each limit, or 0 where they do not.
func (s *Search) excess(t *totals) [limits]float64 {
	p := s.p
	return [limits]float64{
		overLoad:   max(t.load-p.Capacity, 0),
		overLength: max(t.length-p.MaxLength, 0),
		underLoad:  max(p.MinLoad-t.load, 0),
		underScore: max(p.MinScore-t.score, 0),
		overTime:   t.late,
	}
}

func (s *Search) withinLimits(t *totals) bool {
	p := s.p
	return t.load <= p.Capacity && t.length <= p.MaxLength && t.load >= p.MinLoad && t.score >= p.MinScore && t.late == 0
}

func (s *Search) feasible(t *totals) bool {
	return t.gaps == 0 && t.customers > 0 && s.withinLimits(t)
}

// overrun returns the penalty for the upper limits.
func (s *Search) overrun(load, length float64) (sum float64) {
	if over := load - s.p.Capacity; over > 0 {
		sum = over * s.weight[overLoad]
	}
	if over := length - s.p.MaxLength; over > 0 {
		sum += over * s.weight[overLength]
	}
	return sum
}

// shortfall returns the penalty for the lower limits.
func (s *Search) shortfall(load, score float64) (sum float64) {
	if under := s.p.MinLoad - load; under > 0 {
		sum = under * s.weight[underLoad]
	}
	if under := s.p.MinScore - score; under > 0 {
		sum += under * s.weight[underScore]
	}
	return sum
}

func (s *Search) penalty(t *totals) float64 {
	return s.overrun(t.load, t.length) + s.shortfall(t.load, t.score) + s.weight[overTime]*t.late
}

// objective returns what the search minimises.
func (s *Search) objective(t *totals) float64 {
	return t.value + s.slackPrice*t.length + s.penalty(t) + float64(t.gaps)*s.gapCost
}

// A change is what a move adds to the totals, with missing arcs in its value.
type change struct{ value, load, length, score float64 }

func (c change) plus(d change) change {
	return change{c.value + d.value, c.load + d.load, c.length + d.length, c.score + d.score}
}

func (c change) times(f float64) change {
	return change{f * c.value, f * c.load, f * c.length, f * c.score}
}

// after returns the objective after a change, less the tour's present value and
// the price of its present length. Leaving those out keeps small changes exact.
func (s *Search) after(c change) float64 {
	s.work++
	load := s.load + c.load
	return c.value + s.slackPrice*c.length + s.overrun(load, s.length+c.length) + s.shortfall(load, s.score+c.score)
}

// target returns what after must fall below for a move to be an improvement.
func (s *Search) target() float64 {
	return s.penalty(&s.totals)*(1-roundingError) - s.leastGain - roundingError*float64(s.gaps)*s.gapCost
}

// priced returns a change's value with its resources at their Lagrangian prices.
func (s *Search) priced(c change) float64 {
	return c.value + s.loadPrice*c.load + s.lengthPrice*c.length
}

// span returns an arc's cost with its length at the Lagrangian price.
func (s *Search) span(a arc) float64 { return a.cost + s.lengthPrice*a.length }

// setWeights puts weights in force, with the prices that follow from them.
func (s *Search) setWeights(w weights) {
	s.weight = w
	if s.present[overLoad] {
		s.loadPrice = priceShare * w[overLoad]
	}
	if s.timed {
		s.slackPrice = (leastTimedSlack + timedSlackShare*s.episode.warmth()) * s.timePrice
	} else if s.limited {
		s.lengthPrice = priceShare * w[overLength]
		s.slackPrice = (leastSlack + slackShare*s.episode.warmth()) * min(w[overLength], s.smallValue/s.meanLength)
	}
}

// adaptWeights moves each weight toward the one at which descents end on either
// side of its limit.
func (s *Search) adaptWeights(excess [limits]float64) {
	w, first := s.weight, s.firstWeights()
	for k, present := range s.present {
		if !present {
			continue
		}
		factor, direction := weightFall, -1
		if excess[k] > 0 {
			factor, direction = weightRise, 1
		}
		s.streak[k] = direction * (max(direction*s.streak[k], 0) + 1)
		if power := min(direction*s.streak[k]/streakSteps, streakSteps); power > 0 {
			factor = math.Pow(factor, float64(1+power))
		}
		w[k] = min(max(w[k]*factor, first[k]/weightRange), first[k]*weightRange)
	}
	s.setWeights(w)
}
