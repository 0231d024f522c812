package separation

// glmRow builds the generalized large multistar inequality
//
//	x(δ(S)) ≥ 2/Q · (Σ_{i∈S} d_i y_i + Σ_{j∉S} d_j x(E(j:S))):
//
// each visit to S fits into the vehicle together with its two neighbours.
func glmRow(p *Problem, c Cut) (Inequality, error) {
	if !p.capacitated() {
		return Inequality{}, errUncapacitated
	}
	return star{a: p.Demand, scale: 2 / p.Capacity, outside: true}.row(c)
}

// glm is exact, and costs one minimum cut unless it finds a violated set.
func (s *Separator) glm() {
	if s.problem.capacitated() {
		st := star{a: s.demand, scale: 2 / s.problem.Capacity, outside: true}
		s.keepStars(s.violatedStars(st, maxForced))
	}
}
