package separation

// rglmRow builds the rounded generalized large multistar inequality
//
//	x(δ(S)) ≥ 2⌈α/Q⌉ − 2(α − z)/r,  α = d(S) + 2d(N\S),
//
// where z = Σ_{i∈S} d_i y_i + Σ_{j∉S} d_j x(E(j:S)), and r is α mod Q, or Q if
// that is 0. It is stronger than GLM only where α − z < r.
func rglmRow(p *Problem, c Cut) (Inequality, error) {
	if !p.capacitated() {
		return Inequality{}, errUncapacitated
	}
	return p.roundedDemand(p.Demand, 2*sum(p.Demand)-sumAt(p.Demand, c.Sets[0]), true).row(c)
}

// rglm is a heuristic.
func (s *Separator) rglm() { s.roundedDemands(true) }
