package ruin

// A mover changes a plan at random, guided by prices.
type mover struct {
	g      *graph
	plan   *plan
	prices prices
	rng    random

	// waiting has the customers that the step will try to insert, and listed marks them.
	waiting []int
	listed  []bool
	// gaps has where the step took strings out.
	gaps []gap
	// key and tail are scratch memory.
	key  []float64
	tail []visit
}

// A gap is the arc after a position of a trip.
type gap struct {
	*slot
	after int
}

// step ruins the plan around a random customer, and recreates it.
func (m *mover) step() {
	m.plan.work += stepWork
	seed := m.anyCustomer()
	m.removeStrings(seed)
	if len(m.gaps) > 1 && m.g.Rank == nil && m.rng.chance(tCross) {
		m.cross(m.gaps[0], m.gaps[1+m.rng.below(len(m.gaps)-1)])
	}
	if len(m.gaps) > 0 && len(m.g.vehicles) > 1 && m.rng.chance(tRetype) {
		m.swapVehicle(m.gaps[0].slot)
	}
	m.recreate(seed)
}

// complete inserts the customers that are on no trip.
func (m *mover) complete() {
	for _, v := range m.g.customers {
		if m.plan.slotOf[v] == nil {
			m.enlist(v)
		}
	}
	m.sortWaiting(func(v int) float64 { return -m.g.remote[v] })
	m.insertWaiting(0, false)
}

func (m *mover) anyCustomer() int { return m.g.customers[m.rng.below(len(m.g.customers))] }

func (m *mover) enlist(v int) {
	if !m.listed[v] {
		m.listed[v] = true
		m.waiting = append(m.waiting, v)
	}
}

// removeStrings takes strings of customers out of the trips near a customer.
func (m *mover) removeStrings(seed int) {
	m.gaps = m.gaps[:0]
	if m.plan.total == 0 {
		return
	}
	served := 0
	for _, t := range m.plan.trips {
		served += t.size()
	}
	longest := min(tLongest, float64(served)/float64(m.plan.total))
	strings := 1 + int(m.rng.fraction()*(4*tRemoved/(1+longest)-1))
	again := m.rng.chance(tAgain)
	if !again {
		strings = min(strings, m.plan.total)
	}
	for _, v := range m.g.neighbours(seed) {
		m.plan.work++
		t := m.plan.slotOf[v]
		if t == nil || t.touched && !again {
			continue
		}
		count := 1 + int(m.rng.fraction()*min(longest, float64(t.size())))
		if len(m.gaps) == 0 && float64(t.size()) <= 3*tLongest && m.rng.chance(tWhole) {
			count = t.size()
		}
		m.removeString(t, t.position(int(v)), count)
		if len(m.gaps) == strings {
			return
		}
	}
}

// removeString takes that many customers around a position out of a trip. Half
// the time it spares a stretch in their midst.
func (m *mover) removeString(t *slot, at, count int) {
	spared := 0
	if count > 1 && count < t.size() && m.rng.chance(tSplit) {
		spared = 1 + m.rng.below(t.size()-count)
	}
	span := count + spared
	lowest, highest := max(1, at-span+1), min(at, t.size()-span+1)
	from := lowest + m.rng.below(highest-lowest+1)
	first := count
	if spared > 0 {
		first = 1 + m.rng.below(count-1)
	}
	m.plan.edit(t)
	m.cut(t, from+first+spared, count-first)
	m.cut(t, from, first)
	m.plan.settle(t)
	for k := range m.gaps {
		if g := &m.gaps[k]; g.slot == t && g.after >= from {
			g.after = max(from-1, g.after-count)
		}
	}
	m.gaps = append(m.gaps, gap{t, from - 1})
}

func (m *mover) cut(t *slot, from, count int) {
	for k := range count {
		m.enlist(t.visits[from+k].node)
	}
	m.plan.cut(t, from, count)
}
