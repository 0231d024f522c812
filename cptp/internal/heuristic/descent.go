package heuristic

const (
	// movesPerNode bounds the moves of a descent, so that it ends even if rounding
	// errors make a cycle of moves look like a gain.
	movesPerNode = 50
	// sweepShare is the most of all work that goes into sweeps.
	sweepShare = 0.1
)

// repairBoosts are the factors by which a repair raises, in turn, the weights of
// the limits that are still broken.
var repairBoosts = [...]float64{3, 10, 1e3, 1e9}

// wake has the descent look at these nodes again. Every move must call it,
// since it also marks the weak removals as stale.
func (s *Search) wake(nodes ...int32) {
	for _, v := range nodes {
		s.toReorder.add(v)
		s.toChoose.add(v)
	}
	s.work += int64(2 * len(nodes))
	s.removalsStale = true
}

func (s *Search) wakeAll() {
	for k, v := 0, depot; k <= s.customers; k, v = k+1, s.next(v) {
		s.wake(v)
	}
	s.nextSurvey = 0
}

// descend makes improving moves around the woken nodes until there are none.
// The order comes first, since it decides what each customer costs.
func (s *Search) descend() {
	for moves := movesPerNode * s.p.N; moves > 0 && !s.cancelled(); {
		moved := false
		switch {
		case len(s.toReorder.nodes) > 0:
			a := s.toReorder.take(len(s.toReorder.nodes) - 1)
			moved = s.has(a) && s.reorder(a, s.near(a), true)
		case len(s.optional) == 0 || len(s.toChoose.nodes) == 0 && s.overrun(s.load, s.length) == 0:
			moves = 0
		case s.shed():
			moved = true
		case len(s.toChoose.nodes) == 0:
			moves = 0
		default:
			a := s.toChoose.take(s.rng.IntN(len(s.toChoose.nodes)))
			moved = s.has(a) && s.choose(a, s.near(a))
		}
		s.work += 4
		if moved {
			moves--
		}
	}
	s.toReorder.clear()
	s.toChoose.clear()
}

// settle descends, repairs the local optimum if it breaks a limit, and offers the
// result. It returns by how much the first local optimum broke the limits.
func (s *Search) settle() [limits]float64 {
	if s.timed {
		s.rebuild()
		s.offer()
		return s.excess(&s.totals)
	}
	s.descend()
	excess := s.excess(&s.totals)
	if !s.withinLimits(&s.totals) {
		s.repair()
	}
	s.held.clear()
	s.offer()
	return excess
}

// refine settles the tour, unless the way through broken limits ends at a worse one.
func (s *Search) refine() {
	s.commit()
	s.settle()
	if s.outranks(&s.committed, &s.totals) {
		s.undo()
	}
	s.commit()
	s.removalsStale = true
}

// repair descends under ever heavier penalties until the tour is within the limits.
func (s *Search) repair() {
	usual := s.weight
	for round, boost := range repairBoosts {
		for k, excess := range s.excess(&s.totals) {
			if excess > 0 {
				s.weight[k] *= boost
			}
		}
		s.nextSurvey, s.removalsStale = 0, true
		if round > 0 {
			s.held.clear()
		}
		if s.shortfall(s.load, s.score) > 0 || round > 1 {
			s.wakeAll()
		}
		s.descend()
		if s.withinLimits(&s.totals) {
			break
		}
	}
	s.weight = usual
}

// sweep tries moves with all nodes as candidates, which finds what the neighbour
// lists miss along long arcs. It goes once round the tour from a random node, or
// as far as its share of the work allows, and keeps only what it improves.
func (s *Search) sweep() {
	s.commit()
	a := s.randomStop()
	for left := s.customers + 1; left > 0 && float64(s.sweepWork) < sweepShare*float64(s.work) && !s.cancelled(); left-- {
		start := s.work
		if s.hasLongArc(a) {
			candidates := s.everyone(a)
			if s.reorder(a, candidates, false) || len(s.optional) > 0 && s.choose(a, candidates) {
				s.settle()
				s.keepIfWithin(0)
			}
		}
		if !s.has(a) {
			a = depot
		}
		a = s.next(a)
		s.sweepWork += s.work - start + 1
	}
}

// hasLongArc reports whether one of a's arcs reaches beyond its nearest neighbours.
func (s *Search) hasLongArc(a int32) bool {
	list := s.near(a)
	if len(list) < nearestCount {
		return false
	}
	at := &s.stops[a]
	return max(s.span(at.arc[ahead]), s.span(at.arc[behind])) > s.distance(&list[nearestCount-1])
}

// keepIfWithin commits the tour if it is less than margin worse than the committed
// one, and else undoes it. A feasible tour beats any other.
func (s *Search) keepIfWithin(margin float64) {
	if s.beats(&s.totals, &s.committed, margin) {
		s.commit()
	} else {
		s.undo()
	}
	s.removalsStale = true
}

func (s *Search) beats(a, b *totals, margin float64) bool {
	if feasible := s.feasible(a); feasible != s.feasible(b) {
		return feasible
	}
	return a.customers > 0 && (b.customers == 0 || s.objective(a) < s.objective(b)+margin)
}
