package separation

// capacityRow builds the fractional capacity inequality
//
//	x(δ(S)) ≥ 2/Q · Σ_{i∈S} d_i y_i.
func capacityRow(p *Problem, c Cut) (Inequality, error) {
	if !p.capacitated() {
		return Inequality{}, errUncapacitated
	}
	return star{a: p.Demand, scale: 2 / p.Capacity}.row(c)
}

// capacity is exact, and costs one minimum cut unless it finds a violated set.
func (s *Separator) capacity() {
	if s.problem.capacitated() {
		s.keepStars(s.violatedStars(star{a: s.demand, scale: 2 / s.problem.Capacity}, maxForced))
	}
}
