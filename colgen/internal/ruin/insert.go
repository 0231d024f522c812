package ruin

import (
	"math"
	"slices"
)

// blinkOdds is how seldom a customer overlooks a better place.
const blinkOdds = 64

// A place is where a customer can go, and what that adds to the price, its prize apart.
type place struct {
	gap
	// fresh, if not nil, is the type of a new trip, which stands in for the gap.
	fresh *vehicle
	price float64
}

// recreate inserts the waiting customers in a random one of several orders.
func (m *mover) recreate(seed int) {
	g, forced := m.g, 0
	if g.optional {
		m.inviteNear(seed, int(tInvite))
		other := m.anyCustomer()
		m.inviteNear(other, int(tInvite2))
		if m.rng.chance(tForce) {
			forced = 1 + m.rng.below(int(tForced))
		}
		m.orderByWorth(other)
	} else {
		m.order()
	}
	m.insertWaiting(forced, m.rng.chance(tOpen))
}

// inviteNear enlists some of the customers near v that are on no trip.
func (m *mover) inviteNear(v, most int) {
	count := m.rng.below(most + 1)
	for _, u := range m.g.neighbours(v) {
		if count == 0 {
			return
		}
		m.plan.work++
		if m.plan.slotOf[u] == nil && !m.listed[u] {
			m.enlist(int(u))
			count--
		}
	}
}

func (m *mover) order() {
	g, orders := m.g, 11
	if g.Latest != nil {
		orders += int(tTimeOrders)
	}
	switch order := m.rng.below(orders); {
	case order < 4:
		m.sortWaiting(func(int) float64 { return m.rng.fraction() })
	case order < 8:
		m.sortWaiting(func(v int) float64 { return -g.Demand[v] })
	case order < 10:
		m.sortWaiting(func(v int) float64 { return -g.remote[v] })
	case order < 11:
		m.sortWaiting(func(v int) float64 { return g.remote[v] })
	case order%3 == 0:
		m.sortWaiting(func(v int) float64 { return g.Earliest[v] })
	case order%3 == 1:
		m.sortWaiting(func(v int) float64 { return -g.Latest[v] })
	default:
		m.sortWaiting(func(v int) float64 { return g.Latest[v] - g.Earliest[v] })
	}
}

// orderByWorth puts required customers first, and then the optional ones that promise most.
func (m *mover) orderByWorth(other int) {
	g := m.g
	var worth func(v int) float64
	switch x := m.rng.fraction() * (tORandom + tOPrize + tODemand + tONear + tORatio); {
	case x < tORandom:
		worth = func(int) float64 { return m.rng.fraction() }
	case x < tORandom+tOPrize:
		worth = func(v int) float64 { return g.Prize[v] * (1 + tNoise*m.rng.fraction()) }
	case x < tORandom+tOPrize+tODemand:
		worth = func(v int) float64 {
			return g.Prize[v] * (1 + tNoise*m.rng.fraction()) / (g.Demand[v] + g.unit.load/100)
		}
	case x < tORandom+tOPrize+tODemand+tONear:
		worth = func(v int) float64 { return -g.vehicles[0].cost.at(other, v) }
	default:
		worth = func(v int) float64 {
			p := m.bestPlace(v, g.Prize[v])
			return g.Prize[v] * (1 + tNoise*m.rng.fraction()) / (positive(p.price) + m.prices.travel*g.unit.cost*tEps)
		}
	}
	m.sortWaiting(func(v int) float64 {
		if g.Required[v] {
			return -g.missing * (1 + m.rng.fraction())
		}
		return -worth(v)
	})
}

// sortWaiting sorts by rising keys. Insertion sort is the quickest for a step's few customers.
func (m *mover) sortWaiting(key func(v int) float64) {
	for k, v := range m.waiting {
		m.key[v] = key(v)
		for ; k > 0 && m.key[m.waiting[k-1]] > m.key[v]; k-- {
			m.waiting[k] = m.waiting[k-1]
		}
		m.waiting[k] = v
	}
}

// insertWaiting gives each waiting customer its best place, and an optional one
// only if that pays. The first few are forced in, since customers may pay only
// together. With apart, the very first gets a trip of its own.
func (m *mover) insertWaiting(forced int, apart bool) {
	for k, v := range m.waiting {
		m.listed[v] = false
		limit := m.g.Prize[v]
		if m.g.Required[v] || k < forced {
			limit = math.Inf(1)
		}
		best := place{price: limit}
		if m.plan.total < m.g.Fewest || k == 0 && apart {
			m.tryFresh(v, &best)
		}
		if best.fresh == nil {
			best = m.bestPlace(v, limit)
		}
		if best.fresh != nil {
			best.gap = gap{slot: m.plan.open(best.fresh)}
		}
		if best.slot != nil {
			m.plan.insert(best.slot, v, best.after)
		}
	}
	m.waiting = m.waiting[:0]
	for _, t := range m.plan.touched {
		if len(m.g.vehicles) > 1 && t.size() > 0 {
			m.chooseVehicle(t)
		}
		if m.g.optional {
			m.dropLosses(t)
		}
	}
}

// bestPlace returns the best place for v of a price below the limit, or one with neither trip nor type.
func (m *mover) bestPlace(v int, limit float64) place {
	best := place{price: limit}
	m.plan.work += int64(customerWork + tripWork*(len(m.plan.trips)+len(m.g.vehicles)))
	// The touched trips are near and have room, so they spare a look into most others.
	for _, t := range m.plan.touched {
		if t.size() > 0 {
			m.tryTrip(v, t, &best)
		}
	}
	m.tryFresh(v, &best)
	demand := m.g.Demand[v]
	for _, t := range m.plan.trips {
		if t.touched || t.load <= t.Capacity && m.prices.load*(t.load+demand-t.Capacity) >= best.price && t.travel < m.g.missing/2 {
			continue
		}
		m.tryTrip(v, t, &best)
	}
	return best
}

func (m *mover) tryFresh(v int, best *place) {
	g, w := m.g, &m.prices
	for index := range g.vehicles {
		k := &g.vehicles[index]
		if !m.plan.canOpen(k) {
			continue
		}
		there, back := k.time.toward(v)[0], k.time.from(v)[0]
		excess := positive(there + g.Service[v] + back - k.MaxLength)
		if g.Latest != nil {
			leave, late := g.serve(v, k.Start+there, 0)
			excess += late + positive(leave+back-k.Deadline)
		}
		travel := k.cost.toward(v)[0] + k.cost.from(v)[0]
		if price := k.Fixed + w.travel*travel + w.load*k.loadExcess(g.Demand[v]) + w.time*excess; price < best.price {
			*best = place{fresh: k, price: price}
		}
	}
}

func (m *mover) tryTrip(v int, t *slot, best *place) {
	w := &m.prices
	base := w.load * (t.loadExcess(t.load+m.g.Demand[v]) - t.loadExcess(t.load))
	// A detour seldom costs less than nothing, unless it replaces a missing arc.
	if base > 0 && base >= best.price && t.travel < m.g.missing/2 {
		return
	}
	m.plan.work += int64(2*tripWork + placeWork*len(t.visits))
	if t.timed || m.g.Rank != nil {
		m.tryEachPlace(v, t, base, best)
		return
	}
	from, toward := t.cost.from(v), t.cost.toward(v)
	after, least := -1, (best.price-base)/w.travel
	visits := t.visits
	for k := 1; k < len(visits); k++ {
		a := &visits[k-1]
		if detour := toward[a.node] + from[visits[k].node] - a.cost; detour < least && !m.blinks(least) {
			after, least = k-1, detour
		}
	}
	if after < 0 {
		return
	}
	a, b := &visits[after], &visits[after+1]
	length := t.length + t.time.toward(v)[a.node] + m.g.Service[v] + t.time.from(v)[b.node] - a.time
	if price := base + w.travel*least + w.time*(positive(length-t.MaxLength)-t.timeExcess()); price < best.price {
		*best = place{gap: gap{t, after}, price: price}
	}
}

// blinks reports whether to overlook a place that beats some price. The first is never overlooked.
func (m *mover) blinks(beaten float64) bool {
	return beaten <= math.MaxFloat64 && m.rng.next()%blinkOdds == 0
}

// tryEachPlace is tryTrip where the least detour need not be the best.
func (m *mover) tryEachPlace(v int, t *slot, base float64, best *place) {
	g, w := m.g, m.prices
	from, toward := t.cost.from(v), t.cost.toward(v)
	timeFrom, timeToward := t.time.from(v), t.time.toward(v)
	spare, excess := t.MaxLength-t.length-g.Service[v], t.timeExcess()
	peak := 0
	if g.Rank != nil {
		peak = g.Rank[slices.MaxFunc(t.visits, func(a, b visit) int { return g.Rank[a.node] - g.Rank[b.node] }).node]
	}
	visits := t.visits
	for k := 1; k < len(visits); k++ {
		a, b := &visits[k-1], &visits[k]
		price := base + w.travel*(toward[a.node]+from[b.node]-a.cost)
		if price >= best.price || g.Rank != nil && !staysPyramidal(g.Rank[a.node], g.Rank[v], g.Rank[b.node], peak) {
			continue
		}
		there, on := timeToward[a.node], timeFrom[b.node]
		beyond := positive(there + on - a.time - spare)
		if g.Latest != nil {
			leave, late := g.serve(v, a.leave+there, a.lateUpTo)
			beyond += late + positive(leave+on-b.due) + b.lateFrom
		}
		m.plan.work += 2 * placeWork
		price += w.time * (beyond - excess)
		if price < best.price && !m.blinks(best.price) {
			*best = place{gap: gap{t, k - 1}, price: price}
		}
	}
}

// staysPyramidal reports whether a rank can go between two others, on a trip whose highest is peak.
func staysPyramidal(a, rank, b, peak int) bool {
	return min(a, b) < rank && (rank < max(a, b) || max(a, b) == peak)
}
