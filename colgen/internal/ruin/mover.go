package ruin

import "math"

// The chances that a step does something.
const (
	thoroughChance = 0.1
	crossChance    = 0.2
	splitChance    = 0.02
	vehicleChance  = 0.1
)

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
	// A thorough step does without the short cuts that suit distances: its
	// customers look at all trips, and it does not give up early.
	thorough bool
	// tolls has, by type, what the customer that is being placed pays for handling and quotas.
	tolls []float64
	// key and tail are scratch memory.
	key  []float64
	tail []visit
}

// A gap is the arc after a position of a trip.
type gap struct {
	*slot
	after int
}

func newMover(p *plan, seed uint64) mover {
	return mover{g: p.g, plan: p, rng: random(seed), listed: make([]bool, p.g.N), key: make([]float64, p.g.N), tolls: make([]float64, len(p.g.vehicles))}
}

// step ruins the plan around a random customer, and recreates it. It reports whether
// that added less than is allowed to the price. If not, the plan must be undone.
func (m *mover) step(allowed float64) bool {
	m.plan.work += stepWork
	m.thorough = m.rng.chance(thoroughChance)
	seed := m.anyCustomer()
	m.removeStrings(seed)
	switch gaps := len(m.gaps); {
	case gaps > 1 && m.g.Rank == nil && m.rng.chance(crossChance):
		m.cross(m.gaps[0], m.gaps[1+m.rng.below(gaps-1)])
	case gaps > 0 && m.rng.chance(splitChance):
		m.split(m.gaps[0])
	case gaps > 0 && len(m.g.vehicles) > 1 && m.rng.chance(vehicleChance):
		m.swapVehicle(m.gaps[0].slot)
	}
	budget := math.Inf(1)
	if m.g.rising && !m.thorough {
		budget = allowed - m.prices.change(m.plan)
	}
	return m.recreate(seed, budget) && m.prices.change(m.plan) < allowed
}

// complete inserts the customers that are on no trip.
func (m *mover) complete() {
	for _, v := range m.g.customers {
		if m.plan.slotOf[v] == nil {
			m.enlist(v)
		}
	}
	if m.g.optional && len(m.waiting) > 0 {
		m.orderOptional(m.anyCustomer())
	} else {
		m.sortWaiting(func(v int) float64 { return -m.g.remote[v] })
	}
	m.thorough = true
	m.insertWaiting(0, false, math.Inf(1))
}

func (m *mover) anyCustomer() int { return m.g.customers[m.rng.below(len(m.g.customers))] }

func (m *mover) neighbours(v int) []int32 {
	if m.g.near[v] == nil {
		m.plan.work += int64(sortWork * len(m.g.customers))
	}
	return m.g.neighbours(v)
}

func (m *mover) enlist(v int) {
	if !m.listed[v] {
		m.listed[v] = true
		m.waiting = append(m.waiting, v)
	}
}
