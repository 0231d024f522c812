package separation

// rcapRow builds the rounded capacity inequality
//
//	x(δ(S)) ≥ 2⌈α/Q⌉ − 2(α − Σ_{i∈S} d_i y_i)/r,  α = d(S),
//
// where r is α mod Q, or Q if that is 0. Where d·y ≤ Q holds, GSEC and
// Capacity imply it.
func rcapRow(p *Problem, c Cut) (Inequality, error) {
	if !p.capacitated() {
		return Inequality{}, errUncapacitated
	}
	return p.roundedDemand(p.Demand, sumAt(p.Demand, c.Sets[0]), false).row(c)
}

// rcap is a heuristic.
func (s *Separator) rcap() { s.roundedDemands(false) }
