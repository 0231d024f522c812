package heuristic

import "math"

const (
	// leastUse is the share of the limits that a customer is taken to use at least.
	leastUse = 1e-6
	// mostNoise is the greatest share of its merit that a candidate loses by chance.
	mostNoise = 0.25
)

// A bid is the best customer to put on the arc that leaves a node.
type bid struct {
	from, to, node int32
	change         change
	merit          float64 // positive if the customer pays
}

// refill inserts customers greedily, by noisy gain for each share of the limits
// used, on the arcs at the woken nodes and on those that it creates. It stops
// when no more fit and pay, except that it takes up to extra of those too: a
// cluster may only pay as a whole.
func (s *Search) refill(extra int) {
	if len(s.optional) == 0 {
		return
	}
	noise := mostNoise * s.rng.Float64()
	s.bids = s.bids[:0]
	for _, a := range s.toChoose.nodes {
		if !s.has(a) || s.cancelled() {
			continue
		}
		s.placeBid(a, extra > 0, noise)
		if !s.toChoose.has[s.prev(a)] {
			s.placeBid(s.prev(a), extra > 0, noise)
		}
	}
	for len(s.bids) > 0 && !s.cancelled() {
		b := s.takeBestBid()
		if s.next(b.from) != b.to {
			continue
		}
		welcome := b.merit > 0 && s.fits(b.change)
		if !s.has(b.node) && (welcome || extra > 0) {
			if !welcome {
				extra--
			}
			s.add(b.node, b.from)
			s.placeBid(b.node, extra > 0, noise)
		}
		s.placeBid(b.from, extra > 0, noise)
	}
}

func (s *Search) fits(c change) bool {
	return s.load+c.load <= s.p.Capacity && s.length+c.length <= s.p.MaxLength
}

func (s *Search) takeBestBid() bid {
	best := 0
	for k := range s.bids {
		if s.bids[k].merit > s.bids[best].merit {
			best = k
		}
	}
	b, last := s.bids[best], len(s.bids)-1
	s.bids[best] = s.bids[last]
	s.bids = s.bids[:last]
	s.work += int64(last/2 + 2)
	return b
}

// placeBid finds the bid for the arc that leaves from, among the neighbours of its
// ends. Unless lenient, the customer must fit and pay.
func (s *Search) placeBid(from int32, lenient bool, noise float64) {
	p := s.p
	ends, old := [2]int32{from, s.next(from)}, s.stops[from].arc[ahead]
	best := bid{from: from, to: ends[1], node: none, merit: math.Inf(-1)}
	shortfall := s.shortfall(s.load, s.score)
	for side, a := range ends {
		list := s.near(a)
		s.work += int64(len(list))
		for k := range list {
			n := &list[k]
			if !s.canAdd(n.node) || !lenient && s.load+p.Demand[n.node] > p.Capacity {
				continue
			}
			s.work += 2
			c := s.adding(n.node, n.arc[side].plus(s.toward(side, n.node, ends[side^1])).minus(old))
			merit := shortfall - s.shortfall(s.load+c.load, s.score+c.score) - c.value
			if !lenient && (merit <= 0 || !s.fits(c)) {
				continue
			}
			if merit > 0 {
				merit /= s.use(c)
			}
			if merit > best.merit {
				if merit -= math.Abs(merit) * noise * s.rng.Float64(); merit > best.merit {
					best.node, best.change, best.merit = n.node, c, merit
				}
			}
		}
	}
	if best.node != none {
		s.bids = append(s.bids, best)
	}
}

// use returns the share of the upper limits that a change takes up. It is positive.
func (s *Search) use(c change) float64 {
	use := leastUse
	if c.load > 0 && s.p.Capacity > 0 {
		use += c.load / s.p.Capacity
	}
	if c.length > 0 && s.p.MaxLength > 0 {
		use += c.length / s.p.MaxLength
	}
	return use
}

// addCheapest inserts v where its detour is least, in a pass over the tour.
func (s *Search) addCheapest(v int32) {
	best, least := depot, math.Inf(1)
	here := s.neighbour(v, depot)
	for k := 0; k <= s.customers; k++ {
		a := here.node
		there := s.neighbour(v, s.next(a))
		if detour := s.span(here.arc[behind].plus(there.arc[ahead]).minus(s.stops[a].arc[ahead])); detour < least {
			best, least = a, detour
		}
		here = there
	}
	s.work += int64(2 * s.customers)
	s.add(v, best)
}

// addNearby inserts v at the best place beside one of its neighbours.
func (s *Search) addNearby(v int32) {
	best, least := none, math.Inf(1)
	list := s.near(v)
	for k := range list {
		n := &list[k]
		if !s.has(n.node) {
			continue
		}
		at := &s.stops[n.node]
		for side, b := range at.link {
			if detour := s.span(n.arc[side^1].plus(s.toward(side, v, b)).minus(at.arc[side])); detour < least {
				best, least = [2]int32{n.node, b}[side], detour
			}
		}
	}
	s.work += int64(2 * len(list))
	if best == none {
		s.addCheapest(v)
	} else {
		s.add(v, best)
	}
}

// addRequired inserts the required customers that are missing, in random order.
// After cancellation any place will do, so that there is a tour to return.
func (s *Search) addRequired() {
	s.shuffle(s.required)
	for _, v := range s.required {
		switch {
		case s.has(v):
		case s.cancelled():
			s.add(v, s.prev(depot))
		case s.timed:
			s.addInTime(v)
		default:
			s.addCheapest(v)
		}
	}
}

func (s *Search) shuffle(nodes []int32) {
	s.rng.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
}
