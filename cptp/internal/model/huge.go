package model

import (
	"math"
	"slices"
)

// hugeTimes is how many times the dearest arc a prize must be to count as huge.
const hugeTimes = 1e3

// hugeFrom returns the size from which a prize drowns the rest of the objective.
// Where travel is free, the rest is the smallest prize.
func (p *Problem) hugeFrom() float64 {
	scale := max(-p.LeastCost, p.GreatestCost)
	if scale == 0 {
		scale = math.Inf(1)
		for _, prize := range p.Prize {
			if prize != 0 {
				scale = min(scale, math.Abs(prize))
			}
		}
	}
	return hugeTimes * scale
}

// HasHugePrizes reports whether Deflate can have anything to do.
func (p *Problem) HasHugePrizes() bool {
	huge := p.hugeFrom()
	return math.Abs(p.Offset) > huge*float64(p.N) || slices.ContainsFunc(p.Prize, func(v float64) bool { return math.Abs(v) > huge })
}

// Deflate takes huge prizes out of the problem, as far as it is known that no tour
// is below lower, and that none above upper matters. Beside such prizes neither
// an LP nor a sum of floats sees the travel costs.
//
// Each tour of at most upper is a tour of the new problem, worth its old value
// less the constant, and all others stay above upper less the constant. The
// problem is nil if there is nothing to take out.
func (p *Problem) Deflate(lower, upper float64) (deflated *Problem, constant float64) {
	q := *p
	q.Prize, q.Required, q.Forbidden = slices.Clone(p.Prize), slices.Clone(p.Required), slices.Clone(p.Forbidden)
	var taken Sum
	changed := q.decideHuge(upper, &taken) || q.lowerRivals(lower, upper, &taken)
	if !changed && !(math.Abs(p.Offset) > p.hugeFrom()*float64(p.N) && p.sumsStaySmall()) {
		return nil, 0
	}
	taken.Add(p.Offset)
	q.Offset, q.EmptyValue = 0, q.EmptyValue-p.Offset
	q.FindStep(p.arcGrid)
	return &q, taken.Total()
}

// sumsStaySmall reports whether no prize is huge, so that none can offset the offset.
func (p *Problem) sumsStaySmall() bool {
	huge := p.hugeFrom()
	return !slices.ContainsFunc(p.Prize, func(v float64) bool { return math.Abs(v) > huge })
}

// decideHuge requires the customers that no tour up to upper can do without, and
// forbids those that none can afford. Their prizes become 0.
func (p *Problem) decideHuge(upper float64, taken *Sum) (changed bool) {
	huge, floor, empty := p.hugeFrom(), p.plainFloor(), p.EmptyValue
	for v, prize := range p.Prize {
		gain := prize - p.LeastCost
		switch {
		case math.Abs(prize) <= huge:
			continue
		case p.Forbidden[v]:
		case p.Required[v] || gain > 0 && min(floor+gain, empty) > upper:
			p.Required[v], p.EmptyValue = true, math.Inf(1)
			taken.Add(-prize)
		case floor-gain > upper:
			p.Forbidden[v] = true
		default:
			continue
		}
		p.Prize[v], changed = 0, true
	}
	return changed
}

// lowerRivals serves when the greatest prizes are about equal and not all can be
// had. If the bounds leave only one count of them, each need be no greater than
// the spread of everything else.
func (p *Problem) lowerRivals(lower, upper float64, taken *Sum) bool {
	greatest := slices.Max(p.Prize)
	isRival := func(v int) bool { return p.Prize[v] > 0.99*greatest }
	if greatest <= p.hugeFrom() || math.IsInf(upper, 1) {
		return false
	}
	least := greatest
	for v, prize := range p.Prize {
		if isRival(v) {
			least = min(least, prize)
		}
	}
	// A tour's value is that in rest, less its count of rivals times least.
	rest := *p
	rest.Prize = slices.Clone(p.Prize)
	for v := range rest.Prize {
		if isRival(v) {
			rest.Prize[v] -= least
		}
	}
	floor, ceiling := rest.plainFloor(), rest.ceiling()
	if !math.IsInf(p.EmptyValue, 1) {
		floor, ceiling = min(floor, p.EmptyValue), max(ceiling, p.EmptyValue)
	}
	slack := sumSlack * (math.Abs(lower) + math.Abs(upper))
	fewest, most := math.Ceil((floor-upper-slack)/least), math.Floor((ceiling-lower+slack)/least)
	kept := math.Ceil(2*(ceiling-floor+slack) + 1)
	// Tours with fewer rivals must stay above upper, which a tour with most of them never passes.
	if fewest != most || 10*kept > least || upper > ceiling-most*least+slack {
		return false
	}
	for v := range p.Prize {
		if isRival(v) {
			p.Prize[v] = rest.Prize[v] + kept
		}
	}
	taken.Add(most * (kept - least))
	return true
}

// A Sum adds numbers of very different sizes without losing the small ones
// (Neumaier). The zero value is 0.
type Sum struct{ high, low float64 }

// Add adds a finite number.
func (s *Sum) Add(v float64) {
	next := s.high + v
	if math.Abs(s.high) >= math.Abs(v) {
		s.low += s.high - next + v
	} else {
		s.low += v - next + s.high
	}
	s.high = next
}

// Total returns the sum.
func (s *Sum) Total() float64 { return s.high + s.low }
