package heuristic

import "math"

const (
	// followerCount is the length of a node's list on each side.
	followerCount = 16
	// waitShare and prizeShare say how much a certain wait and a prize count in the choice of followers.
	waitShare  = 0.3
	prizeShare = 0.3
	// mostLuck is the greatest share of its merit that a customer loses by chance.
	mostLuck = 0.8
	// squareChance is the chance that a fill ranks customers by the square of their gain.
	squareChance = 0.5
	// mostWait is the greatest weight of waiting beside travel, in a fill.
	mostWait = 0.4
	// localChance is the chance that a fill looks only where the tour has changed.
	localChance = 0.8
)

// A follower is a customer that the windows allow on one side of the owner of its list.
type follower struct {
	node int32
	arc  arc
}

// followers returns the best customers to have on one side of a. The first call costs O(N).
func (s *Search) followers(a int32, side int) []follower {
	if s.auction.lists[a][side] == nil {
		s.auction.lists[a][side] = s.findFollowers(a, side)
	}
	return s.auction.lists[a][side]
}

func (s *Search) findFollowers(a int32, side int) []follower {
	p, times := s.p, &s.times
	best := s.nearest[:0]
	for v := int32(1); v < int32(p.N); v++ {
		from, to := a, v
		if side == behind {
			from, to = v, a
		}
		if v == a || !s.alive[v] || times.open[from] > times.close[to] {
			continue
		}
		way := s.arc(from, to)
		span := p.Service[from] + way.length
		if way.cost == s.gapCost || times.open[from]+span > times.close[to] {
			continue
		}
		wait := over(times.open[to], times.close[from]+span)
		if from == depot {
			wait = over(times.open[to], times.open[depot]+span)
		} else if to == depot {
			wait = over(times.close[depot], times.close[from]+span)
		}
		best = shortlist(best, followerCount, v, way.cost+s.timePrice*(way.length+waitShare*wait)-prizeShare*p.Prize[v])
		s.work += 2
	}
	list := make([]follower, len(best))
	for k, r := range best {
		list[k] = follower{r.node, s.toward(side, a, r.node)}
	}
	s.nearest = best
	return list
}

// A tender is the best place that a fill has seen for a customer.
type tender struct {
	node, from, to int32
	in, out        arc
	// cost ranks the places of one customer, and merit the customers. It is positive
	// if the customer pays.
	cost, merit, luck float64
}

// An auction is the state of a fill.
type auction struct {
	lists   [][2][]follower // by node and side
	tenders []tender
	index   []int32 // by node: one more than its place in tenders, or 0
	// What this fill has drawn: the weight of waiting, of luck, and whether gains count twice.
	wait, luck float64
	square     bool
}

// fill inserts customers where they add no lateness, greedily by noisy gain for the time
// and the share of the limits used. Like refill, it takes up to extra that do not pay.
func (s *Search) fill(extra int) {
	if len(s.optional) == 0 {
		return
	}
	a := &s.auction
	a.wait = mostWait * s.rng.Float64()
	a.luck = mostLuck * s.rng.Float64()
	a.square = s.rng.Float64() < squareChance
	if s.customers == 0 {
		extra++
	}
	local := s.rng.Float64() < localChance
	for k := 0; k < len(s.times.slots) && !s.cancelled(); k++ {
		if at := &s.times.slots[k]; !local || s.toChoose.has[at.from] && s.toChoose.has[at.to] {
			s.invite(at)
		}
	}
	for !s.cancelled() {
		best := s.bestTender()
		if best == nil || best.merit <= 0 && extra == 0 {
			break
		}
		if best.merit <= 0 {
			extra--
		}
		v, from := best.node, best.from
		s.add(v, from)
		s.retime()
		s.withdrawTenders()
		s.invite(&s.times.slots[s.times.place[from]])
		s.invite(&s.times.slots[s.times.place[v]])
	}
	for k := range a.tenders {
		a.index[a.tenders[k].node] = 0
	}
	a.tenders = a.tenders[:0]
}

// invite takes tenders for a slot from the followers of its ends.
func (s *Search) invite(at *slot) {
	p, times := s.p, &s.times
	room := at.due - at.leave
	for side, end := range [2]int32{at.from, at.to} {
		list := s.followers(end, side)
		s.work += int64(len(list) / 2)
		for k := range list {
			f := &list[k]
			v := f.node
			if f.arc.length+p.Service[v] > room || !s.canAdd(v) || at.leave > times.close[v] || times.open[v]+p.Service[v] > at.due {
				continue
			}
			if side == ahead {
				s.tender(at, v, f.arc, s.arc(v, at.to))
			} else {
				s.tender(at, v, s.arc(at.from, v), f.arc)
			}
		}
	}
}

// admits reports whether v fits into a slot by these two arcs, and how long it waits there.
func (s *Search) admits(at *slot, v int32, in, out arc) (wait float64, ok bool) {
	p := s.p
	arrival := at.leave + in.length
	wait = over(s.times.open[v], arrival)
	return wait, arrival <= s.times.close[v] && arrival+wait+p.Service[v]+out.length <= at.due &&
		s.load+p.Demand[v] <= p.Capacity && s.length+in.length+p.Service[v]+out.length-at.arc.length <= p.MaxLength
}

// tender notes a place for v, if v fits there and has no better one.
func (s *Search) tender(at *slot, v int32, in, out arc) {
	wait, ok := s.admits(at, v, in, out)
	if !ok {
		return
	}
	a := &s.auction
	detour := in.plus(out).minus(at.arc)
	// Without the triangle inequality, a detour may make up for lateness.
	detour.cost -= s.weight[overTime] * over(at.leave+at.arc.length, at.due)
	cost := detour.cost + s.timePrice*(detour.length+a.wait*wait)
	if a.index[v] == 0 {
		a.tenders = append(a.tenders, tender{node: v, cost: math.Inf(1), luck: 1 - a.luck*s.rng.Float64()})
		a.index[v] = int32(len(a.tenders))
	}
	t := &a.tenders[a.index[v]-1]
	if cost >= t.cost {
		return
	}
	t.from, t.to, t.in, t.out, t.cost = at.from, at.to, in, out, cost
	c := s.adding(v, detour)
	gain := s.shortfall(s.load, s.score) - s.shortfall(s.load+c.load, s.score+c.score) - c.value
	s.work += 3
	if gain <= 0 {
		t.merit = gain / t.luck
		return
	}
	t.merit = t.luck * gain / (s.use(c) + over(c.length+a.wait*wait, 0)/s.horizon)
	if a.square {
		t.merit *= t.luck * gain
	}
}

func (s *Search) bestTender() *tender {
	var best *tender
	for k := range s.auction.tenders {
		if t := &s.auction.tenders[k]; best == nil || t.merit > best.merit {
			best = t
		}
	}
	return best
}

// withdrawTenders drops the tenders that an insertion has made void.
func (s *Search) withdrawTenders() {
	a := &s.auction
	s.work += int64(len(a.tenders))
	for k := len(a.tenders) - 1; k >= 0; k-- {
		t := &a.tenders[k]
		if at := &s.times.slots[s.times.place[t.from]]; at.to == t.to {
			if _, ok := s.admits(at, t.node, t.in, t.out); ok {
				continue
			}
		}
		v, last := t.node, len(a.tenders)-1
		*t = a.tenders[last]
		a.index[t.node] = int32(k + 1)
		a.index[v] = 0
		a.tenders = a.tenders[:last]
	}
}
