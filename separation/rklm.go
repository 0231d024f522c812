package separation

// rklmRow builds the rounded knapsack large multistar inequality
//
//	x(δ(S)) ≥ 2⌈α/b⌉ − 2(α − z)/r,  α = a(S) + 2a(N\S),
//
// for a valid knapsack a·y ≤ b, where z = Σ_{i∈S} a_i y_i + Σ_{j∉S} a_j x(E(j:S)),
// and r is α mod b, or b if that is 0.
func rklmRow(p *Problem, c Cut) (Inequality, error) {
	a, err := p.knapsackStar(c)
	if err != nil {
		return Inequality{}, err
	}
	return rounded(a, 2*sum(a)-sumAt(a, c.Sets[0]), float64(c.Limit), true).row(c)
}

// rklm is a heuristic. For each knapsack of klm it tries the cover, the sets
// that violate the unrounded inequality, and the sets met so far.
func (s *Separator) rklm() {
	s.eachKnapsack(func(cover []int) {
		s.tryRKLM(cover)
		st := star{a: s.lift.a, scale: 2 / float64(s.lift.limit), outside: true}
		s.each(&s.violatedStars(st, 0).sets, s.tryRKLM)
		s.each(&s.met, s.tryRKLM)
	})
}

// tryRKLM thins the knapsack, which keeps it valid: a node that adds much more
// to α than to z would only weaken the rounding.
func (s *Separator) tryRKLM(set []int) {
	g, w := &s.support, &s.grower
	w.assign(g, set...)
	s.thinned = zeroed(s.thinned, g.len())
	a := s.thinned
	for _, v := range set {
		if g.y[v] > 0.5 {
			a[v] = s.lift.a[v]
		}
	}
	for _, v := range w.frontier {
		if w.link(v) > 1.5 {
			a[v] = s.lift.a[v]
		}
	}
	violation := rounded(a, 2*sum(a)-sumAt(a, set), float64(s.lift.limit), true).violation(w)
	if !s.violated(violation) {
		return
	}
	c := s.draft()
	s.addSet(c, set)
	c.Limit = s.lift.limit
	for v, weight := range a {
		if weight > 0 {
			c.Nodes, c.Weights = append(c.Nodes, s.ids[v]), append(c.Weights, int(weight))
		}
	}
	s.keep(violation)
}
