package separation

// klmRow builds the knapsack large multistar inequality
//
//	x(δ(S)) ≥ 2/b · (Σ_{i∈S} a_i y_i + Σ_{j∉S} a_j x(E(j:S)))
//
// for a valid knapsack a·y ≤ b.
func klmRow(p *Problem, c Cut) (Inequality, error) {
	a, err := p.knapsackStar(c)
	if err != nil {
		return Inequality{}, err
	}
	return star{a: a, scale: 2 / float64(c.Limit), outside: true}.row(c)
}

// The bounds of the search for connected covers.
const (
	maxCoverSeeds      = 32
	maxConnectedCovers = 12
	maxCoverBoundary   = 3.5
)

// klm is a heuristic in its choice of knapsacks, and exact for each of them.
func (s *Separator) klm() {
	s.eachKnapsack(func([]int) {
		sc := s.violatedStars(star{a: s.lift.a, scale: 2 / float64(s.lift.limit), outside: true}, 0)
		if sc.sets.len() > 0 {
			s.liftRest()
		}
		for k, violation := range sc.violations {
			c := s.draft()
			s.addSet(c, sc.sets.at(k))
			s.addKnapsack(c)
			if s.keep(violation) {
				s.meet(sc.sets.at(k))
			}
		}
	})
}

// eachKnapsack calls visit with knapsacks of a positive limit in s.lift, lifted
// to the support, and the covers that they come from. The covers are the
// greedy ones, and those of connected sets with a short boundary.
func (s *Separator) eachKnapsack(visit func(cover []int)) {
	g, w, sc := &s.support, &s.grower, &s.covers
	roof := s.problem.searchRoof()
	if sum(s.demand) <= roof {
		return
	}
	lift := func(cover []int, priority []float64) {
		if len(cover) > 1 && !s.stopped() && s.liftSupport(cover, priority, false) {
			visit(cover)
		}
	}
	s.eachGreedyCover(func(cover []int) { lift(cover, g.y) })

	covers := 0
	for seed := range s.seeds(maxCoverSeeds) {
		w.assign(g)
		for v, load := seed, 0.0; v >= 0 && load <= roof && w.cut < maxCoverBoundary; v = w.nearest(0) {
			w.add(v)
			load += s.demand[v]
		}
		cover := s.minimalCover(w.members)
		if cover == nil || !s.firstTime(setHash(cover)) {
			continue
		}
		// A weight counts x(E(j:S)) times outside S, and y_j times inside.
		sc.priority = sized(sc.priority, g.len())
		for v := range sc.priority {
			sc.priority[v] = w.link(v)
			if w.inside.has(v) {
				sc.priority[v] = g.y[v]
			}
		}
		lift(cover, sc.priority)
		if covers++; covers == maxConnectedCovers {
			return
		}
	}
}

// seeds yields at most count customers, spread evenly over the support, until
// the search is stopped.
func (s *Separator) seeds(count int) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		customers := s.support.len() - 1
		count := min(count, customers)
		for k := range count {
			if s.stopped() || !yield(1+k*customers/count) {
				return
			}
		}
	}
}
