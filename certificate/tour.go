package certificate

import (
	"math/big"
	"slices"
)

func (m *model) inInstance(customers []int) []int {
	tour := []int{m.Source}
	for _, v := range customers {
		tour = append(tour, m.node[v])
	}
	return append(tour, m.Target)
}

// value returns the objective and the travel cost of the tour through some different customers, or nil if it is not feasible.
// It reads the instance itself, and none of the model's sums.
func (m *model) value(customers []int) (objective, travel *big.Rat) {
	tour, closed := m.inInstance(customers), m.Source == m.Target
	for _, i := range m.node[1:] {
		if v := &m.Nodes[i]; (v.Required || v.Forbidden) && slices.Contains(tour, i) == v.Forbidden || v.Required && v.Forbidden {
			return nil, nil
		}
	}
	travel, length, inTime := m.drive(tour)
	served, loaded := tour, tour
	if closed {
		served, loaded = tour[1:], tour[1:len(tour)-1]
	}
	total := func(nodes []int, of func(*Node) float64) *big.Rat {
		sum := new(big.Rat)
		for _, i := range nodes {
			sum.Add(sum, rat(of(&m.Nodes[i])))
		}
		return sum
	}
	prize := total(served, func(v *Node) float64 { return v.Prize })
	feasible := inTime && (len(customers) > 0 || m.AllowEmpty) && atMost(new(big.Rat).Neg(prize), -m.MinPrize) &&
		atMost(length.Add(length, total(served, func(v *Node) float64 { return v.Service })), m.MaxLength)
	for k, capacity := range m.Capacities {
		load := total(loaded, func(v *Node) float64 { return v.Demands[k] })
		feasible = feasible && atMost(load, capacity) && (k > 0 || atMost(new(big.Rat).Neg(load), -m.MinLoad))
	}
	switch {
	case !feasible:
		return nil, nil
	case m.QuotaOnly:
		return travel, travel
	}
	return new(big.Rat).Sub(travel, prize), travel
}

func atMost(v *big.Rat, limit float64) bool { return !isNumber(limit) || v.Cmp(rat(limit)) <= 0 }

// drive sums a tour's costs and travel times, and reports whether all its edges exist and its windows are kept.
func (m *model) drive(tour []int) (cost, length *big.Rat, ok bool) {
	cost, length = new(big.Rat), new(big.Rat)
	start := rat(m.Nodes[m.Source].Earliest)
	for k, to := range tour[1:] {
		from := tour[k]
		if from == to {
			break // The closed tour without customers goes nowhere.
		}
		c, time := m.Edge(from, to)
		if !isNumber(c) || !isNumber(time) {
			return cost, length, false
		}
		if !m.FreeTravel {
			cost.Add(cost, rat(c))
		}
		length.Add(length, rat(time))
		if start.Add(start, rat(m.Nodes[from].Service, time)); atMost(start, m.Nodes[to].Earliest) {
			start = rat(m.Nodes[to].Earliest)
		}
		if !atMost(start, m.Nodes[to].Latest) {
			return cost, length, false
		}
	}
	return cost, length, true
}

// bestShortTour returns the least objective of the tours with no customer or one, which the tree leaves out.
func (m *model) bestShortTour() *big.Rat {
	best, _ := m.value(nil)
	for v := 1; v < m.n; v++ {
		objective, _ := m.value([]int{v})
		best = lesser(best, objective)
	}
	return best
}
