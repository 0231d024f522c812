package bcp

import (
	"math"

	"github.com/prizetour/prizetour/internal/lp"
)

const (
	// The box starts this wide, in the problem's units.
	firstWidth = 0.5
	// It grows after a step that gains goodStep of what the master promised, and shrinks if none is made.
	goodStep, boxGrowth, boxShrinkage = 0.5, 1.5, 0.97
	// The weight of the centre starts at firstWeight and stays within these.
	firstWeight, leastWeight, mostWeight = 0.4, 0.1, 0.9
)

// A stabiliser keeps the duals near the master's centre, which are those with the best bound
// so far: by a box around it (box.go), and by pricing at a mix whose weight sets itself
// (Pessoa, Sadykov, Uchoa and Vanderbeck).
//
// Heuristic pricing overestimates a bound, so each new column corrects the estimate at the centre.
type stabiliser struct {
	width, alpha float64
	// least has, by kind, the least reduced cost at the centre that is known, or 0.
	least []float64
	// step is the part of what the master promised that the centre gained in the last pricing.
	step      float64
	variables valuation
}

// restart begins a node.
func (s *stabiliser) restart(m *master) {
	s.alpha, s.least = firstWeight, make([]float64, len(m.problem.Kinds))
}

// open begins a run of column generation.
func (s *stabiliser) open(m *master) { s.width = firstWidth * m.problem.Unit }

func (s *stabiliser) frame(m *master) {
	if len(m.centre) > 0 {
		m.setBox(s.width)
	}
}

// resize follows an iteration in which the master leant on the box. If that has
// nothing more to give, it moves to the duals that were priced last.
func (s *stabiliser) resize(m *master, t *tariff, spent bool) {
	switch {
	case spent:
		m.centre = append(m.centre[:0], t.y...)
		clear(s.least)
		s.width *= boxGrowth
	case s.step > goodStep:
		s.width *= boxGrowth
	case s.step <= 0:
		s.width *= boxShrinkage
	}
}

// estimate returns a bound from y·b and the least reduced costs, if the routes of each kind stayed as many.
func estimate(value float64, used, least []float64) float64 {
	for kind, cost := range least {
		value += max(used[kind], 1) * cost
	}
	return value
}

func (s *stabiliser) estimate(m *master, used []float64) float64 {
	if len(m.centre) == 0 {
		return math.Inf(-1)
	}
	value, _ := s.variables.value(m, m.centre)
	for i, r := range m.rows {
		value += m.centre[i] * r.side
	}
	return estimate(value, used, s.least)
}

// meet takes a new column with its coefficients.
func (s *stabiliser) meet(m *master, c *Column, entries []lp.Entry) {
	if len(m.centre) > 0 {
		s.least[c.Kind] = min(s.least[c.Kind], reducedCost(c, entries, m.centre))
	}
}

// consider makes a tariff the centre if its estimate is better, and returns the estimate at the centre.
func (s *stabiliser) consider(m *master, t *tariff, least, used []float64, promised float64) float64 {
	old, own := s.estimate(m, used), estimate(t.value, used, least)
	s.step = 0
	if own <= old {
		return old
	}
	if !math.IsInf(old, -1) {
		s.step = (own - old) / (promised - old)
	}
	m.centre = append(m.centre[:0], t.y...)
	copy(s.least, least)
	return own
}

// weight falls to 0 over some tries.
func (s *stabiliser) weight(try int) float64 {
	const mostTries = 3
	if try > mostTries {
		return 0
	}
	return max(0, 1-float64(try*try)*(1-s.alpha))
}

// adapt lowers the weight if the bound rises toward the master's duals, and else raises it.
func (s *stabiliser) adapt(rises bool) {
	if rises {
		s.alpha = max(leastWeight, s.alpha-0.1)
	} else {
		s.alpha = min(mostWeight, s.alpha+0.1*(1-s.alpha))
	}
}

func between(centre, y []float64, weight float64) []float64 {
	mixed := make([]float64, len(y))
	for i := range y {
		mixed[i] = y[i]
		if weight > 0 {
			mixed[i] += weight * (centre[i] - y[i])
		}
	}
	return mixed
}

func reducedCost(c *Column, entries []lp.Entry, y []float64) float64 {
	cost := c.Cost
	for _, e := range entries {
		cost -= y[e.Index] * e.Value
	}
	return cost
}
