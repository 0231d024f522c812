package heuristic

const (
	// The chances of the kicks other than ruin.
	bridgeChance  = 0.1
	intrudeChance = 0.6
	// fixedBridgeChance replaces bridgeChance when only the order is left to choose.
	fixedBridgeChance = 0.5
	// longestBridge is the most nodes in each path that a double bridge moves.
	longestBridge = 30
	// longestString is the most customers that a ruin removes in a row, but for
	// the longChance that it removes up to half of the tour or longestRuin.
	longestString = 6
	longChance    = 0.1
	longestRuin   = 50
	// mostStrings is the most strings that a ruin removes.
	mostStrings = 2
	// banChance is the chance that a removed customer stays off for the step.
	banChance = 0.5
	// mostExtra is the most customers that come along with an intruder.
	mostExtra = 3
	// hopefulTries is how many hopeful nodes may use the room that a ruin makes.
	hopefulTries = 2
	// drawTries is how often a random node is drawn in search of one on the tour.
	drawTries = 8
	// rivals is how many customers are drawn to pick one that earns its demand.
	rivals = 3
)

// kick changes the tour at random, in a way that a descent does not simply undo.
func (s *Search) kick() {
	bridge := bridgeChance
	if len(s.optional) == 0 {
		bridge = fixedBridgeChance
	}
	switch draw := s.rng.Float64(); {
	case draw < bridge && s.customers >= 3:
		s.doubleBridge()
	case draw >= 1-intrudeChance && s.intrude():
	default:
		s.ruin()
	}
}

// randomStop returns a random node of the tour, which may be the depot.
func (s *Search) randomStop() int32 {
	if s.customers*drawTries > 2*s.p.N {
		for range drawTries {
			if v := s.rng.Int32N(int32(s.p.N)); s.has(v) {
				return v
			}
		}
	}
	return s.walk(depot, s.rng.IntN(s.customers+1))
}

func (s *Search) walk(v int32, steps int) int32 {
	for range steps {
		v = s.next(v)
	}
	s.work += int64(steps)
	return v
}

// doubleBridge turns three short paths in a row from B C D into D C B. No
// sequential move restores them.
func (s *Search) doubleBridge() {
	longest := min(longestBridge, s.customers/3)
	var ends [4]int32
	for k, v := 0, s.randomStop(); k < len(ends); k, v = k+1, s.walk(v, 1+s.rng.IntN(longest)) {
		ends[k] = v
		s.wake(v, s.next(v))
	}
	s.exchange(ends[0], ends[1], ends[2])
	s.exchange(ends[0], ends[1], ends[3])
}

// ruin removes strings of customers, near each other or not, and fills up again.
func (s *Search) ruin() {
	s.removed = s.removed[:0]
	longest := longestString
	if s.rng.Float64() < longChance {
		longest = longestRuin
	}
	longest = min(longest, s.customers/2+1)
	start := s.randomStop()
	for strings := 1 + s.rng.IntN(mostStrings); strings > 0; strings-- {
		s.removeString(start, 1+s.rng.IntN(longest))
		start = s.relatedStop(start)
	}
	s.shuffle(s.removed)
	for k, v := range s.removed {
		if s.p.Required[v] {
			s.addNearby(v)
		} else if k == 0 || s.rng.Float64() < banChance {
			s.held.add(v)
		}
	}
	for range min(hopefulTries, len(s.hopeful)) {
		s.wake(s.hopeful[s.rng.IntN(len(s.hopeful))].node)
	}
	extra := s.rng.IntN(2)
	if s.customers == 0 {
		extra++
	}
	s.refill(extra)
}

func (s *Search) removeString(v int32, count int) {
	for ; count > 0 && s.customers > 0; count-- {
		if v == depot {
			v = s.next(v)
		}
		next := s.next(v)
		s.drop(v)
		s.removed = append(s.removed, v)
		v = next
	}
}

// relatedStop returns a random neighbour of v if that is on the tour, and else any stop.
func (s *Search) relatedStop(v int32) int32 {
	if list := s.near(v); len(list) > 0 {
		if u := list[s.rng.IntN(len(list))].node; s.has(u) {
			return u
		}
	}
	return s.randomStop()
}

// intrude forces a customer onto the tour with a few of its neighbours, and leaves
// it to the descent to make room. It reports whether it found one.
func (s *Search) intrude() bool {
	if len(s.optional) == 0 {
		return false
	}
	v := none
	local := s.rng.IntN(2) == 0
	for range rivals {
		u := s.optional[s.rng.IntN(len(s.optional))]
		if local {
			if list := s.near(s.randomStop()); len(list) > 0 {
				u = list[s.rng.IntN(len(list))].node
			}
		}
		if !s.has(u) && (v == none || s.deficit(u) < s.deficit(v)) {
			v = u
		}
	}
	if v == none {
		return false
	}
	s.addNearby(v)
	s.held.add(v)
	s.refill(s.rng.IntN(mostExtra + 1))
	return true
}
