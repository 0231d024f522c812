package lp

import "math"

// A Change gives a column, or a row, other bounds for a probe.
type Change struct {
	Row    bool
	Index  int
	Lo, Hi float64
}

// probeState is what a probe restores.
type probeState struct {
	floats [10][]float64
	place  []Place
	head   []int32
}

// Probe estimates the objective after the changes by at most that many dual
// pivots, and leaves the LP as it was. It must follow an optimal solve, with
// no change in between. An estimate is never above the cutoff.
func (p *LP) Probe(changes []Change, pivots int, cutoff float64) float64 {
	if len(p.lu.updates) > mostUpdates/4 {
		p.refactor()
	}
	b, s := &p.basic, &p.saved
	live := [...][]float64{p.lo, p.hi, p.working, p.x, p.d, p.move, b.x, b.lo, b.hi, b.weight}
	for k, values := range live {
		s.floats[k] = append(s.floats[k][:0], values...)
	}
	s.place, s.head = append(s.place[:0], p.place...), append(s.head[:0], b.head...)
	objective, shifted, updates := p.objective, p.shifted, len(p.lu.updates)

	for _, c := range changes {
		v := c.Index
		if c.Row {
			p.SetRowBounds(v, c.Lo, c.Hi)
		} else {
			p.SetBounds(v, c.Lo, c.Hi)
			v += p.base
		}
		p.settle(v)
	}
	p.computePrimal()
	status := pivoted
	for ; pivots > 0 && status == pivoted; pivots-- {
		status = p.iterate(cutoff)
	}
	estimate := math.Min(p.objective, cutoff)
	if status == Infeasible {
		estimate = cutoff
	}

	p.lu.undo(updates)
	for k, values := range live {
		copy(values, s.floats[k])
	}
	copy(p.place, s.place)
	copy(b.head, s.head)
	p.objective, p.shifted, p.stalled = objective, shifted, 0
	return estimate
}
