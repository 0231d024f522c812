package heuristic

import "math"

const (
	// timedString is the most customers that a ruin removes in a row, but for longChance.
	timedString = 5
	// timedStrings is the most strings that a ruin removes.
	timedStrings = 4
	// forceChance is the chance that a kick forces a customer onto the tour.
	forceChance = 0.1
	// timedBanChance is the chance that a removed customer stays off for the step.
	timedBanChance = 0.05
	// extraChance is the chance that a step may take customers that do not pay.
	extraChance = 0.3
	// leastRelief is the share of a penalty below which a relief may be a rounding error.
	leastRelief = 1e-9
)

// kickInTime removes strings of customers, and may force another one onto the tour.
// The required ones go back at once, and rebuild does the rest.
func (s *Search) kickInTime() {
	s.removed = s.removed[:0]
	longest := timedString
	if s.rng.Float64() < longChance {
		longest = longestRuin
	}
	longest = min(longest, s.customers/2+2)
	start := s.randomStop()
	intruder := none
	if len(s.optional) > 0 && s.rng.Float64() < forceChance {
		intruder = s.drawOutsider()
	}
	if intruder != none {
		s.addInTime(intruder)
		s.held.add(intruder)
		start = s.stops[intruder].link[s.rng.IntN(2)]
	}
	for strings := 1 + s.rng.IntN(timedStrings); strings > 0; strings-- {
		s.removeAround(start, 1+s.rng.IntN(longest))
		start = s.relatedInTime(start)
	}
	s.shuffle(s.removed)
	for _, v := range s.removed {
		if s.p.Required[v] {
			s.addInTime(v)
		} else if s.rng.Float64() < timedBanChance {
			s.held.add(v)
		}
	}
	s.extra = 0
	if s.rng.Float64() < extraChance {
		s.extra = 1 + s.rng.IntN(mostExtra)
	}
}

// drawOutsider returns the customer with the best prize among a few random ones off the tour, or none.
func (s *Search) drawOutsider() int32 {
	best := none
	for range rivals {
		v := s.optional[s.rng.IntN(len(s.optional))]
		if !s.has(v) && (best == none || s.p.Prize[v] > s.p.Prize[best]) {
			best = v
		}
	}
	return best
}

// removeAround removes the customers that are not held among count nodes in a row, of which v is one.
func (s *Search) removeAround(v int32, count int) {
	for range s.rng.IntN(count) {
		v = s.prev(v)
	}
	for range count {
		next := s.next(v)
		if v != depot && !s.held.has[v] {
			s.drop(v)
			s.removed = append(s.removed, v)
		}
		v = next
	}
}

// relatedInTime returns a stop that could be next to v, or else any stop.
func (s *Search) relatedInTime(v int32) int32 {
	if list := s.followers(v, s.rng.IntN(2)); len(list) > 0 {
		for range rivals {
			if u := list[s.rng.IntN(len(list))].node; s.has(u) {
				return u
			}
		}
	}
	return s.randomStop()
}

// addInTime inserts v where that costs least, lateness included.
func (s *Search) addInTime(v int32) {
	s.retime()
	best, least := depot, math.Inf(1)
	for k := range s.times.slots {
		at := &s.times.slots[k]
		in, out := s.arc(at.from, v), s.arc(v, at.to)
		detour := in.plus(out).minus(at.arc)
		cost := detour.cost + s.slackPrice*detour.length + s.weight[overLength]*over(s.length+detour.length, s.p.MaxLength)
		cost += s.weight[overTime] * (s.lateWith(at, v, in, out) - s.late)
		if cost < least {
			best, least = at.from, cost
		}
	}
	s.add(v, best)
}

// rebuild takes the place of the descent where there are windows. It drops customers
// until the upper limits hold, fills the room that is left, and drops what does not pay.
func (s *Search) rebuild() {
	s.retime()
	for s.relieve() {
	}
	s.fill(s.extra)
	s.extra = 0
	s.held.clear()
	for s.relieve() {
	}
	s.offer()
	s.prune()
	s.toReorder.clear()
	s.toChoose.clear()
}

// skipping returns the change from leaving out v, and the lateness after it.
func (s *Search) skipping(v int32) (c change, late float64) {
	shortcut := s.arc(s.prev(v), s.next(v))
	return s.leaving(v).plus(change{value: shortcut.cost, length: shortcut.length}), s.lateWithout(v, shortcut)
}

// relieve drops the customer that loses least for the lateness and overrun that it
// removes, and reports whether there was one.
func (s *Search) relieve() bool {
	burden := s.overrun(s.load, s.length) + s.weight[overTime]*s.late
	if burden == 0 || s.customers < 2 || len(s.optional) == 0 || s.cancelled() {
		return false
	}
	best, least := none, math.Inf(1)
	for v := s.next(depot); v != depot; v = s.next(v) {
		if !s.canDrop(v) {
			continue
		}
		c, late := s.skipping(v)
		relief := burden - s.overrun(s.load+c.load, s.length+c.length) - s.weight[overTime]*late
		loss := c.value + s.shortfall(s.load+c.load, s.score+c.score) - s.shortfall(s.load, s.score)
		if relief > leastRelief*burden && loss/relief < least {
			best, least = v, loss/relief
		}
	}
	s.work += int64(s.customers)
	if best == none {
		return false
	}
	s.drop(best)
	s.retime()
	return true
}

// prune drops the customers beside the changes that cost more than they bring, if
// that makes the tour no later.
func (s *Search) prune() {
	for len(s.toChoose.nodes) > 0 && s.customers > 1 {
		v := s.toChoose.take(len(s.toChoose.nodes) - 1)
		if !s.canDrop(v) {
			continue
		}
		c, late := s.skipping(v)
		if late > s.late || c.value >= -s.leastGain || c.length > 0 && !s.fits(c) {
			continue
		}
		if s.shortfall(s.load+c.load, s.score+c.score) <= s.shortfall(s.load, s.score) {
			s.drop(v)
			s.retime()
		}
	}
}
