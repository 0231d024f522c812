package ruin

import (
	"math"
	"slices"
)

// cross joins the ends of two gaps the other way: 2-opt within a trip, and 2-opt*
// between two. Insertions alone seldom move long stretches.
func (m *mover) cross(a, b gap) {
	if a.slot == b.slot {
		if m.g.Latest == nil {
			m.reverse(a.slot, min(a.after, b.after)+1, max(a.after, b.after)+1)
		}
		return
	}
	if m.g.Symmetric && m.rng.chance(0.5) {
		m.reverse(b.slot, 1, b.size()+1)
		b.after = b.size() - b.after
	}
	// An empty trip no longer counts against its type, so it may not fill up.
	if a.size() == 0 || b.size() == 0 {
		return
	}
	m.swapTails(a, b)
}

// split gives the customers after a gap a vehicle of their own.
func (m *mover) split(a gap) {
	if a.after > 0 && a.after < a.size() && m.plan.canOpen(a.vehicle) {
		m.swapTails(a, gap{slot: m.plan.open(a.vehicle)})
	}
}

func (m *mover) swapTails(a, b gap) {
	m.plan.edit(a.slot)
	m.plan.edit(b.slot)
	m.tail = append(m.tail[:0], a.visits[a.after+1:]...)
	a.visits = append(a.visits[:a.after+1], b.visits[b.after+1:]...)
	b.visits = append(b.visits[:b.after+1], m.tail...)
	for _, t := range [...]*slot{a.slot, b.slot} {
		m.plan.assign(t.customers(), t)
		m.plan.settle(t)
	}
}

func (m *mover) reverse(t *slot, from, to int) {
	m.plan.edit(t)
	slices.Reverse(t.visits[from:to])
	m.plan.settle(t)
}

func (m *mover) setVehicle(t *slot, k *vehicle) {
	m.plan.edit(t)
	t.vehicle = k
	m.plan.settle(t)
}

// swapVehicle gives a trip a random type. If none of that type is free, another trip gives up its own.
func (m *mover) swapVehicle(t *slot) {
	k := &m.g.vehicles[m.rng.below(len(m.g.vehicles))]
	if k == t.vehicle || t.size() == 0 || k.Most == 0 {
		return
	}
	if m.plan.count[k.index] == k.Most {
		trips := m.plan.trips
		at := m.rng.below(len(trips))
		for trips[at].vehicle != k || trips[at].size() == 0 {
			at = (at + 1) % len(trips)
		}
		m.setVehicle(trips[at], t.vehicle)
	}
	m.setVehicle(t, k)
}

// chooseVehicle gives a trip the best of the types that are free.
func (m *mover) chooseVehicle(t *slot) {
	own := t.vehicle
	price := func() float64 { return m.prices.of(&t.trip) + m.prices.load*m.plan.quotas.excess() }
	best, least := own, price()
	for index := range m.g.vehicles {
		k := &m.g.vehicles[index]
		if k == own || m.plan.count[index] == k.Most {
			continue
		}
		m.setVehicle(t, k)
		if other := price(); other < least {
			best, least = k, other
		}
	}
	if best != t.vehicle {
		m.setVehicle(t, best)
	}
}

// dropLosses takes optional customers out of a trip while that lowers its price.
func (m *mover) dropLosses(t *slot) {
	for t.size() > 0 {
		worst, most := 0, 0.0
		price := m.prices.of(&t.trip)
		for at := 1; at <= t.size(); at++ {
			v := t.visits[at].node
			if m.g.Required[v] {
				continue
			}
			saved := price - m.priceWithout(&t.trip, at)
			if saved <= 0 {
				continue
			}
			// Weighing that against the prize drops a few poor customers before a rich one.
			if share := saved / (saved + math.Abs(m.g.Prize[v])); share > most {
				worst, most = at, share
			}
		}
		m.plan.work += m.plan.visitWork(t, 2*measureWork)
		if worst == 0 {
			return
		}
		m.plan.remove(t, worst, 1)
	}
}

// priceWithout returns the price of a trip without the visit at a position.
func (m *mover) priceWithout(t *trip, at int) float64 {
	if t.size() == 1 {
		return 0
	}
	a, v, b := &t.visits[at-1], &t.visits[at], &t.visits[at+1]
	time := t.time.at(a.node, b.node)
	travel := t.travel + t.cost.at(a.node, b.node) - a.cost - v.cost
	excess := positive(t.length + time - a.time - v.time - m.g.Service[v.node] - t.MaxLength)
	if m.g.Latest != nil {
		excess += lateBetween(a, b, time)
	}
	w := &m.prices
	return t.Fixed + w.travel*travel - (t.prize - m.g.Prize[v.node]) + w.load*t.overload(v.node, -1) + w.time*excess
}
