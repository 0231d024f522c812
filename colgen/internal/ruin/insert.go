package ruin

const (
	// apartChance is the chance that a step's first customer gets a trip of its own.
	apartChance = 0.03
	// A step invites up to mostInvited unserved customers from each of two regions.
	mostInvited = 10
	// With forceChance, up to mostForced of its customers need not pay.
	forceChance, mostForced = 0.2, 4
	// worthNoise is the greatest share by which a customer's prize is overrated.
	worthNoise = 0.5
)

// recreate inserts the waiting customers in a random one of several orders, as insertWaiting does.
func (m *mover) recreate(seed int, budget float64) bool {
	forced := 0
	if m.g.optional {
		// What a trip saves in one region, it can spend in any other.
		other := m.anyCustomer()
		m.inviteNear(seed)
		m.inviteNear(other)
		m.orderOptional(other)
		if m.rng.chance(forceChance) {
			forced = 1 + m.rng.below(mostForced)
		}
	} else {
		m.order()
	}
	return m.insertWaiting(forced, m.rng.chance(apartChance), budget)
}

// inviteNear enlists some of the customers near v that are on no trip.
func (m *mover) inviteNear(v int) {
	count := m.rng.below(mostInvited + 1)
	for _, u := range m.neighbours(v) {
		if count == 0 {
			return
		}
		m.plan.work += placeWork
		if m.plan.slotOf[u] == nil && !m.listed[u] {
			m.enlist(int(u))
			count--
		}
	}
}

// order has the paper's four orders with their weights, and three for windows.
func (m *mover) order() {
	g, orders := m.g, 11
	if g.Latest != nil {
		orders += 3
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
	case order < 12:
		m.sortWaiting(func(v int) float64 { return g.Earliest[v] })
	case order < 13:
		m.sortWaiting(func(v int) float64 { return -g.Latest[v] })
	default:
		m.sortWaiting(func(v int) float64 { return g.Latest[v] - g.Earliest[v] })
	}
}

func (m *mover) orderOptional(centre int) {
	g := m.g
	prize := func(v int) float64 { return g.Prize[v] * (1 + worthNoise*m.rng.fraction()) }
	switch m.rng.below(6) {
	case 0:
		m.sortByWorth(func(int) float64 { return m.rng.fraction() })
	case 1:
		m.sortByWorth(func(v int) float64 { return -g.vehicles[0].cost.at(centre, v) })
	case 2:
		m.sortByWorth(prize)
	default:
		m.sortByWorth(func(v int) float64 { return prize(v) / (g.Demand[v]/g.unit.load + 0.01) })
	}
}

// sortByWorth puts the required customers first, in random order, and then the others by falling worth.
func (m *mover) sortByWorth(worth func(v int) float64) {
	m.sortWaiting(func(v int) float64 {
		if m.g.Required[v] {
			return -m.g.missing * (1 + m.rng.fraction())
		}
		return -worth(v)
	})
}

// sortWaiting sorts by rising keys. Insertion sort is the quickest for a step's few customers.
func (m *mover) sortWaiting(key func(v int) float64) {
	m.plan.work += int64(len(m.waiting) * len(m.waiting))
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
// together. With apart, the very first gets a trip of its own. It gives up, and
// returns false, once the insertions would add more than the budget to the price.
func (m *mover) insertWaiting(forced int, apart bool, budget float64) bool {
	waiting := m.waiting
	m.waiting = waiting[:0]
	for _, v := range waiting {
		m.listed[v] = false
	}
	for k, v := range waiting {
		best := place{price: m.g.Prize[v]}
		if m.g.Required[v] || k < forced {
			best.price = budget
		}
		if m.g.tolled {
			m.setTolls(m.g.Demand[v])
		}
		if m.plan.total < m.g.Fewest || k == 0 && apart {
			m.tryFresh(v, &best)
		}
		if best.fresh == nil {
			best = m.bestPlace(v, best.price)
		}
		if best.fresh != nil {
			best.gap = gap{slot: m.plan.open(best.fresh)}
		}
		if best.slot != nil {
			m.plan.insert(best.slot, v, best.after)
			budget -= best.price
		} else if m.g.Required[v] {
			return false
		}
	}
	for _, t := range m.plan.touched {
		if len(m.g.vehicles) > 1 && t.size() > 0 {
			m.chooseVehicle(t)
		}
		if m.g.optional {
			m.dropLosses(t)
		}
	}
	return true
}
