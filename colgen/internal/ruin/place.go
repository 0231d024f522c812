package ruin

import (
	"math"
	"math/bits"
	"slices"
)

const (
	// A customer overlooks one in blinkOdds of the best places.
	blinkOdds = 64
	// It looks at the trips of its nearCustomers neighbours.
	nearCustomers = 20
)

// A place is where a customer can go, and what that adds to the price, its prize apart.
type place struct {
	gap
	// fresh, if not nil, is the type of a new trip, which stands in for the gap.
	fresh *vehicle
	price float64
}

// bestPlace returns the best place for v of a price below the limit, or one with neither trip nor type.
func (m *mover) bestPlace(v int, limit float64) place {
	best := place{price: limit}
	m.plan.work += int64(customerWork + tripWork*(len(m.g.vehicles)+len(m.g.Quotas)))
	// The touched trips are near and have room, so they spare a look into most others.
	for _, t := range m.plan.touched {
		if t.size() > 0 {
			m.tryTrip(v, t, &best)
		}
	}
	m.tryFresh(v, &best)
	marks := ^uint64(0) >> max(0, 64-len(m.plan.slots))
	if !m.thorough && !math.IsInf(best.price, 1) {
		near := m.neighbours(v)
		marks = m.plan.marksOf(near[:min(len(near), nearCustomers)])
	}
	demand, slots := m.g.Demand[v], m.plan.slots
	for ; marks != 0; marks &= marks - 1 {
		for k := bits.TrailingZeros64(marks); k < len(slots); k += 64 {
			t := slots[k]
			m.plan.work += tripWork
			over := demand - positive(t.Capacity-t.load)
			full := over > 0 && m.prices.load*over >= best.price && !m.g.hasMissing(t.travel)
			if !full && !t.touched && t.size() > 0 {
				m.tryTrip(v, t, &best)
			}
		}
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
		if price := k.Fixed + m.tolls[index] + w.travel*travel + w.load*(k.loadExcess(g.Demand[v])+k.extraExcess(nil, v, 1)) + w.time*excess; price < best.price {
			*best = place{fresh: k, price: price}
		}
	}
}

func (m *mover) tryTrip(v int, t *slot, best *place) {
	m.plan.work += tripWork
	w := &m.prices
	base := m.tolls[t.index] + w.load*(t.loadExcess(t.load+m.g.Demand[v])-t.loadExcess(t.load))
	if t.extra != nil {
		base += w.load * (t.extraExcess(t.visits, v, 1) - t.extraExcess(t.visits, 0, 0))
	}
	// A detour seldom costs less than nothing, unless it replaces a missing arc.
	if base > 0 && base >= best.price && !m.g.hasMissing(t.travel) {
		return
	}
	m.plan.work += int64(scanWork + placeWork*len(t.visits))
	if t.timed || m.g.Rank != nil {
		m.tryEachPlace(v, t, base, best)
		return
	}
	from, toward := t.cost.from(v), t.cost.toward(v)
	after, detour := leastDetour(t.visits, from, toward, -1)
	if m.rng.next()%blinkOdds == 0 {
		after, detour = leastDetour(t.visits, from, toward, after)
	}
	price := base + w.travel*detour
	if !math.IsInf(t.MaxLength, 1) {
		a, b := &t.visits[after], &t.visits[after+1]
		length := t.length + t.time.toward(v)[a.node] + m.g.Service[v] + t.time.from(v)[b.node] - a.time
		price += w.time * (positive(length-t.MaxLength) - t.timeExcess())
	}
	if price < best.price {
		*best = place{gap: gap{t, after}, price: price}
	}
}

// leastDetour returns the position, other than one, after which a customer with these arcs adds the least cost.
func leastDetour(visits []visit, from, toward []float64, except int) (after int, detour float64) {
	// Whole numbers that sort as the detours do let the compiler avoid a branch that it would often miss.
	least := int64(math.MaxInt64)
	into := toward[0] - visits[0].cost
	for k := 1; k < len(visits); k++ {
		b := &visits[k]
		key := int64(math.Float64bits(into + from[b.node]))
		key ^= int64(uint64(key>>63) >> 1)
		if k-1 == except {
			key = math.MaxInt64
		}
		if key < least {
			after = k - 1
		}
		least = min(least, key)
		into = toward[b.node] - b.cost
	}
	return after, toward[visits[after].node] - visits[after].cost + from[visits[after+1].node]
}

// nextDetour returns the first position from k on after which the detour is below a bound, or −1.
// Inlined, its loop would lose its registers.
//
//go:noinline
func nextDetour(visits []visit, from, toward []float64, k int, bound float64) int {
	for ; k+1 < len(visits); k++ {
		if toward[visits[k].node]+from[visits[k+1].node]-visits[k].cost < bound {
			return k
		}
	}
	return -1
}

// tryEachPlace is tryTrip where the least detour need not be the best.
func (m *mover) tryEachPlace(v int, t *slot, base float64, best *place) {
	g, w := m.g, m.prices
	from, toward := t.cost.from(v), t.cost.toward(v)
	spare, excess := t.MaxLength-t.length-g.Service[v], t.timeExcess()
	peak := 0
	if g.Rank != nil {
		peak = g.Rank[slices.MaxFunc(t.visits, func(a, b visit) int { return g.Rank[a.node] - g.Rank[b.node] }).node]
	}
	visits, k := t.visits, 0
	if g.Latest != nil {
		// Places far outside the window cost more in lateness alone than the best one in all.
		reach := positive(best.price-base) / w.time
		opens, closes := g.Earliest[v]+g.Service[v]-reach, g.Latest[v]+reach
		for k < t.size() && visits[k+1].due < opens {
			k++
		}
		last := k
		for last < t.size() && visits[last+1].leave <= closes {
			last++
		}
		visits = visits[:last+2]
	}
	bound := (best.price - base) / w.travel
	for ; ; k++ {
		k = nextDetour(visits, from, toward, k, bound)
		if k < 0 {
			return
		}
		a, b := &visits[k], &visits[k+1]
		m.plan.work += checkWork
		if g.Rank != nil && !staysPyramidal(g.Rank[a.node], g.Rank[v], g.Rank[b.node], peak) {
			continue
		}
		there, on := t.time.toward(v)[a.node], t.time.from(v)[b.node]
		beyond := positive(there + on - a.time - spare)
		if g.Latest != nil {
			leave, late := g.serve(v, a.leave+there, a.lateUpTo)
			beyond += late + positive(leave+on-b.due) + b.lateFrom
		}
		price := base + w.travel*(toward[a.node]+from[b.node]-a.cost) + w.time*(beyond-excess)
		if price < best.price && (math.IsInf(best.price, 1) || m.rng.next()%blinkOdds != 0) {
			*best = place{gap: gap{t, k}, price: price}
			bound = (price - base) / w.travel
		}
	}
}

// staysPyramidal reports whether a rank can go between two others, on a trip whose highest is peak.
func staysPyramidal(a, rank, b, peak int) bool {
	return min(a, b) < rank && (rank < max(a, b) || max(a, b) == peak)
}
