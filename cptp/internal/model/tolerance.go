package model

import "math"

// roundoff is the relative error of one operation on float64.
const roundoff = 0x1p-53

// tolerance is by how much a tour that is called optimal may miss the optimum.
// It does not grow with the prizes beyond the last digits of their sum, so that
// they cannot hide a detour.
func tolerance(value, travel float64) float64 {
	return 1e-6 + 1e-9*math.Abs(travel) + 1e-14*math.Abs(value)
}

// margin returns the least improvement on a tour that matters: a whole step, or
// else half the tolerance. The other half is for rounding errors.
func (p *Problem) margin(t Tour) float64 {
	switch {
	case p.countable(t.Value):
		return p.Step * (1 - stepSlack)
	case math.Abs(t.Value) < 1:
		return 5e-8 // keeps the sign of a value near zero, which pricing is about
	}
	return tolerance(t.Value, p.travelCost(t.Customers)) / 2
}

// travelCost returns what a tour's arcs cost without any duals.
func (p *Problem) travelCost(customers []int) (sum float64) {
	last := 0
	for _, v := range customers {
		sum, last = sum+p.travel.get(p.N, last, v), v
	}
	return sum + p.travel.get(p.N, last, 0)
}

// cutoffBelow returns a bound that rules out all values below the limit. It is
// a little less than the limit, which a safe bound on tours that tie with the
// limit would never reach.
func (p *Problem) cutoffBelow(limit float64) float64 {
	size := max(1, math.Abs(limit))
	switch {
	case math.IsInf(limit, 0):
		return limit
	case p.countable(limit):
		return (math.Ceil((limit-1e-14*size)/p.Step) - 1 + stepSlack) * p.Step
	}
	return limit - 1e-8 - 5e-15*size
}

// Slacken lowers a cutoff by more than rounding errors, and by less than its margin leaves.
func (p *Problem) Slacken(cutoff float64) float64 {
	if p.countable(cutoff) {
		return cutoff - stepSlack/2
	}
	return cutoff - 0.45*tolerance(cutoff, 0)
}

// Doubt returns 0 if float64 carries a proof that nothing beats a tour, and else
// by how much rounding may have misled it. That takes great prizes that cancel.
// A tour without customers stands for any limit on values, and the constant is
// what Deflate has taken out.
func (p *Problem) Doubt(t Tour, constant float64) float64 {
	if math.IsInf(t.Value, 0) || p.countable(t.Value) {
		return 0
	}
	// A tour of about that value gains no more than this from prizes, apart from
	// what pays for its travel, whose errors are far within its tolerance.
	size := math.Abs(t.Value - p.Offset)
	for v, prize := range p.Prize {
		if prize < 0 && !p.Forbidden[v] {
			size -= 2 * prize
		}
	}
	// The errors of a sum grow with the root of its length.
	noise := 2 * roundoff * size * math.Sqrt(float64(max(len(t.Customers), min(p.N, 16))))
	travel := max(0, p.travel.leastOut(p.N, 0)(0))
	if len(t.Customers) > 0 {
		travel = p.travelCost(t.Customers)
	}
	if allowed := tolerance(t.Value+constant, travel); noise+p.margin(t) > allowed {
		return noise + p.margin(t)
	}
	return 0
}
