package separation

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// minLoadRow builds
//
//	x(δ(S)) ≥ 2  when d(N\S) < L:
//
// the customers outside S are too light to make a tour by themselves.
func minLoadRow(p *Problem, c Cut) (Inequality, error) {
	set := c.Sets[0]
	if set[0] == 0 {
		return Inequality{}, errDepot
	}
	light := 0.0
	for i, d := range p.Demand {
		if len(set) > 0 && set[0] == i {
			set = set[1:]
		} else {
			light += d
		}
	}
	if !(light < p.floor()) {
		return Inequality{}, errors.New("the customers outside its set can reach the least load")
	}
	return Inequality{Sets: c.Sets, RHS: 2}, nil
}

const (
	// maxHeavyStarts is how many sets of the cut tree are grown.
	maxHeavyStarts = 24
	// priceSteps is how many prices of demand are tried by a flow.
	priceSteps = 8
)

type minLoadScratch struct {
	starts []int
	below  []float64 // the demand in each subtree
	light  marks     // by node of the problem
}

// minLoad is a heuristic, as the problem is a minimum cut with a knapsack. It
// grows the light side from the depot, and the heavy side from minimum cuts
// with a price on demand and, failing that, from the sets of a small cut tree.
func (s *Separator) minLoad() {
	if s.problem.MinLoad > 0 {
		s.growLight()
		s.priceDemand()
		if len(s.found) == 0 && s.support.len() <= smallComponent {
			s.growSubtrees()
		}
	}
}

func (s *Separator) growLight() {
	g, w := &s.support, &s.grower
	w.assign(g, 0)
	size, least := 1, w.cut
	for room := s.problem.searchFloor(); !s.stopped(); {
		next := -1
		for _, v := range w.frontier {
			if s.demand[v] < room && (next < 0 || w.growth(v) < w.growth(next)) {
				next = v
			}
		}
		if next < 0 {
			break
		}
		w.add(next)
		if room -= s.demand[next]; w.cut < least {
			size, least = len(w.members), w.cut
		}
	}
	light := &s.minLoads.light
	light.assign(g.len(), w.members[:size])
	s.members = slices.DeleteFunc(sequence(s.members, 1, g.len()), light.has)
	s.growHeavy(s.members)
}

// priceDemand minimizes x(δ(S)) + price · d(N\S), and bisects the price for the
// lowest at which the light side is light enough.
func (s *Separator) priceDemand() {
	g, sc := &s.support, &s.stars
	floor, total := s.problem.searchFloor(), sum(s.demand)
	// The steps start at the price where a side of demand L costs a whole visit.
	price, step := 2/floor, 8.0
	for range priceSteps {
		if s.stopped() || !finite(price) {
			return
		}
		g.network(&s.net, 1)
		sc.gain = sized(sc.gain, g.len())
		for v, d := range s.demand {
			sc.gain[v] = price * d
		}
		s.attachGains()
		if math.IsNaN(s.net.Augment(0, g.len(), math.Inf(1))) {
			return
		}
		set := s.sinkSide()
		if total-sumAt(s.demand, set) < floor {
			price /= step
		} else {
			price *= step
		}
		step = math.Sqrt(step)
		s.growHeavy(set)
	}
}

// growSubtrees starts from the heaviest sets of the cut tree with a boundary below 2.
func (s *Separator) growSubtrees() {
	sc, tree := &s.minLoads, s.supportTree()
	if tree == nil {
		return
	}
	sc.below, sc.starts = append(sc.below[:0], s.demand...), sc.starts[:0]
	for _, v := range slices.Backward(tree.preorder[1:]) {
		sc.below[tree.Parent[v]] += sc.below[v]
		if s.violated(2 - tree.Value[v]) {
			sc.starts = append(sc.starts, v)
		}
	}
	slices.SortStableFunc(sc.starts, func(u, v int) int { return cmp.Compare(sc.below[v], sc.below[u]) })
	for _, v := range sc.starts[:min(len(sc.starts), maxHeavyStarts)] {
		s.growHeavy(tree.subtree(v))
	}
}

// growHeavy adds to set the nodes that bring most demand for their boundary
// until the rest is light, then those that shorten it, and keeps the cut.
func (s *Separator) growHeavy(set []int) {
	g, w, floor := &s.support, &s.grower, s.problem.searchFloor()
	if !s.firstTime(setHash(set)) {
		return
	}
	w.assign(g, set...)
	for light := s.demandOutside(); light >= floor; {
		next, least := -1, math.Inf(1)
		for v := 1; v < g.len(); v++ {
			// Demand beyond what is missing is of no use.
			useful := max(min(s.demand[v], light-floor), zero*floor)
			if price := (w.growth(v) - tight) / useful; price < least && !w.inside.has(v) {
				next, least = v, price
			}
		}
		if next < 0 || s.stopped() {
			return
		}
		w.add(next)
		light -= s.demand[next]
	}
	for v := w.nearest(0); v >= 0 && w.growth(v) < -tight; v = w.nearest(0) {
		w.add(v)
	}
	if s.violated(2 - w.cut) {
		s.keepMinLoad()
	}
}

// demandOutside returns the support's demand outside the grower's set.
func (s *Separator) demandOutside() (light float64) {
	for v, d := range s.demand {
		if !s.grower.inside.has(v) {
			light += d
		}
	}
	return light
}

// keepMinLoad keeps the cut of the grower's set. Customers with y = 0 do not
// change its violation, but the more of them are on the light side, the fewer
// ways a later point has to satisfy it; so the lightest go there while they can.
func (s *Separator) keepMinLoad() {
	light, demand := &s.minLoads.light, s.problem.Demand
	room := s.problem.searchFloor() - s.demandOutside()
	if room <= 0 {
		return
	}
	light.reset(len(demand))
	inSet := len(s.grower.members) + len(demand) - s.support.len()
	for _, i := range s.customersByDemand() {
		switch v := s.index[i]; {
		case v >= 0 && !s.grower.inside.has(v):
			light.add(i)
		case v < 0 && demand[i] < room && inSet > 1:
			light.add(i)
			room -= demand[i]
			inSet--
		}
	}
	if inSet == 0 {
		return
	}
	c := s.draft()
	s.addSet(c, nil)
	for i := 1; i < len(demand); i++ {
		if !light.has(i) {
			c.Sets[0] = append(c.Sets[0], i)
		}
	}
	s.keep(2 - s.grower.cut)
}
