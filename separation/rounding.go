package separation

import "math"

// rounded returns the mixed-integer rounding of x(δ(S)) ≥ 2z/b, where z is a
// star's bracket and z ≤ α:
//
//	x(δ(S)) ≥ 2⌈α/b⌉ − 2(α − z)/r,  r = α − (⌈α/b⌉ − 1)·b.
//
// Any greater α is a bound too, so a tiny r is raised together with it.
func rounded(a []float64, alpha, b float64, outside bool) star {
	below := math.Ceil(alpha/b) - 1
	r := min(max(alpha-below*b, minRemainder*b), b)
	return star{a: a, scale: 2 / r, constant: 2 * below * (1 - b/r), outside: outside}
}

// roundedDemand is rounded for demands, with α and Q widened for the rounding
// of sums. Q is widened more, so that a multiple of Q stays at r = Q.
func (p *Problem) roundedDemand(demand []float64, alpha float64, outside bool) star {
	return rounded(demand, alpha*(1+p.roundoff()/2), p.roof(), outside)
}

// maxRoundingSeeds is how many sets the rounded families grow for themselves.
const maxRoundingSeeds = 16

// roundedDemands separates RCap, or with outside RGLM. It tries the sets met
// so far, those that violate the unrounded family, the parts that the depot
// holds together, and the best stage of sets grown along the support.
func (s *Separator) roundedDemands(outside bool) {
	p, g, w := &s.problem, &s.support, &s.grower
	if !p.capacitated() {
		return
	}
	violation := func(demand, load float64) float64 {
		alpha := demand
		if outside {
			alpha, load = 2*s.totalDemand-demand, load+w.around(s.demand)
		}
		st := p.roundedDemand(nil, alpha, outside)
		return st.constant + st.scale*load - w.cut
	}
	try := func(set []int) {
		w.assign(g, set...)
		if v := violation(sumAt(s.demand, set), w.load(s.demand)); s.violated(v) {
			s.keepSet(set, v)
		}
	}
	s.each(&s.violatedStars(star{a: s.demand, scale: 2 / p.Capacity, outside: outside}, 0).sets, try)
	s.each(&s.met, try)
	s.members = sequence(s.members, 1, g.len())
	s.each(s.split.components(g, s.members), try)

	for seed := range s.seeds(maxRoundingSeeds) {
		w.assign(g)
		size, most := 0, s.threshold
		demand, load := 0.0, 0.0
		for v := seed; v >= 0 && demand <= 2*p.Capacity; v = w.nearest(0) {
			w.add(v)
			demand, load = demand+s.demand[v], load+s.demand[v]*g.y[v]
			if now := violation(demand, load); now > most {
				size, most = len(w.members), now
			}
		}
		if size > 0 {
			s.keepSet(w.members[:size], most)
		}
	}
}
