package lp

import "math"

// clampDuals zeroes each dual whose sign would call on an infinite row bound.
func (p *LP) clampDuals() {
	for i, y := range p.duals {
		if y > 0 && math.IsInf(p.hi[i], 1) || y < 0 && math.IsInf(p.lo[i], -1) || math.IsNaN(y) || math.IsInf(y, 0) {
			p.duals[i] = 0
		}
	}
}

// SafeBound returns the Lagrangian bound of the last solve's duals, from the
// true costs and less its own rounding error. It is a lower bound on the
// objective however the solve ended and whatever went wrong in it. The columns'
// reduced costs are written to reduced, which is returned.
func (p *LP) SafeBound(reduced []float64) (bound float64, _ []float64) {
	reduced = append(reduced[:0], p.cost[p.base:]...)
	var size float64
	for i, y := range p.duals {
		if y == 0 {
			continue
		}
		term := -y * p.hi[i]
		if y < 0 {
			term = -y * p.lo[i]
		}
		bound, size = bound+term, size+math.Abs(term)+4*math.Abs(y)
		subtract(reduced, p.rows[i], y)
		p.Work += int64(len(p.rows[i]))
	}
	lo, hi, cost := p.lo[p.base:], p.hi[p.base:], p.cost[p.base:]
	for j, d := range reduced {
		x := lo[j]
		if d < 0 {
			x = hi[j]
		}
		if x != 0 {
			bound, size = bound+d*x, size+(math.Abs(d)+math.Abs(cost[j]))*math.Abs(x)
		}
	}
	if bound -= roundoff * size; math.IsNaN(bound) {
		bound = math.Inf(-1)
	}
	return bound, reduced
}
