package heuristic

import (
	"cmp"
	"slices"
)

const (
	// leastMerged is the number of customers from which on tours are worth merging.
	leastMerged = 40
	// priceLuck is the greatest share by which a merge changes the limits' prices by chance.
	priceLuck = 0.4
)

// A merger is the memory of mergeWithBest, by node unless said otherwise.
type merger struct {
	// links has the best tour's neighbours, and child those of the tour that is being put together.
	links, child [][2]int32
	// leader is a union-find of the parts, and changes has at a leader what its part would change.
	leader  []int32
	changes []change
	members [][]int32
	// parts lists leaders, and path the child's customers.
	parts []ranked
	path  []int
}

// mergeWithBest is partition crossover. The edges in which the present tour and the best one
// differ fall into connected parts. The best tour takes over each part that gains at the
// limits' prices, about fits and leaves it one cycle, and the search descends from there.
func (s *Search) mergeWithBest() {
	best := s.inc.Best().Customers
	if s.timed || s.gaps > 0 || min(len(best), s.customers) < leastMerged {
		return
	}
	m := &s.merger
	m.link(s.p.N, best)
	child, merged := s.findParts(), false
	fits := func(part ranked) bool {
		c := child.plus(m.changes[part.node])
		return s.overrun(c.load, c.length)+s.shortfall(c.load, c.score) < -part.key
	}
	for k := slices.IndexFunc(m.parts, fits); k >= 0; k = slices.IndexFunc(m.parts, fits) {
		if part := m.parts[k].node; m.takeOver(part, s.stops) {
			child, merged = child.plus(m.changes[part]), true
		}
		m.parts = slices.Delete(m.parts, k, k+1)
		s.work += int64(len(best))
	}
	if merged && m.isCycle() {
		s.start(m.path)
		s.polish()
	}
}

// takeOver gives the child a part of a tour, and reports false and takes it back if that makes several cycles.
func (m *merger) takeOver(part int32, from []stop) bool {
	for _, v := range m.members[part] {
		m.child[v] = from[v].link
	}
	if m.isCycle() {
		return true
	}
	for _, v := range m.members[part] {
		m.child[v] = m.links[v]
	}
	return false
}

func (m *merger) link(n int, tour []int) {
	if m.links == nil {
		m.links, m.leader, m.changes, m.members = make([][2]int32, n), make([]int32, n), make([]change, n), make([][]int32, n)
	}
	for v := range int32(n) {
		m.links[v], m.leader[v], m.changes[v], m.members[v] = [2]int32{none, none}, v, change{}, m.members[v][:0]
	}
	last := depot
	for _, v := range tour {
		m.links[last][ahead], m.links[v][behind], last = int32(v), last, int32(v)
	}
	m.links[last][ahead], m.links[depot][behind] = depot, last
	m.child = append(m.child[:0], m.links...)
}

func (m *merger) find(v int32) int32 {
	for m.leader[v] != v {
		m.leader[v] = m.leader[m.leader[v]]
		v = m.leader[v]
	}
	return v
}

// findParts lists the parts that gain, the best first. It returns the sums over the best tour.
func (s *Search) findParts() (best change) {
	m := &s.merger
	// note counts the arc that leaves v in one tour, if the other lacks it.
	note := func(v int32, own, other [2]int32, sign float64) {
		to := own[ahead]
		if to == none || to == other[ahead] || s.p.Symmetric && to == other[behind] {
			return
		}
		a := s.arc(v, to)
		c := change{value: a.cost, length: a.length}
		if other[ahead] == none {
			c = s.adding(v, a)
		}
		m.changes[v] = m.changes[v].plus(c.times(sign))
		m.leader[m.find(v)] = m.find(to)
	}
	for v := range int32(s.p.N) {
		note(v, s.stops[v].link, m.links[v], 1)
		note(v, m.links[v], s.stops[v].link, -1)
	}
	for v := range int32(s.p.N) {
		leader := m.find(v)
		m.members[leader] = append(m.members[leader], v)
		if leader != v {
			m.changes[leader] = m.changes[leader].plus(m.changes[v])
		}
	}
	m.parts, best = m.parts[:0], change{load: s.load, length: s.length, score: s.score}
	luck := 1 + priceLuck*(2*s.rng.Float64()-1)
	for v, c := range m.changes {
		if len(m.members[v]) < 2 {
			continue
		}
		best = best.plus(c.times(-1))
		price := s.priced(c) - c.value - s.priceOfLowerLimits(c)
		if priced := c.value + luck*price; priced < -s.leastGain {
			m.parts = append(m.parts, ranked{int32(v), priced})
		}
	}
	slices.SortFunc(m.parts, func(a, b ranked) int { return cmp.Compare(a.key, b.key) })
	s.work += int64(6 * s.p.N)
	return best
}

func (s *Search) priceOfLowerLimits(c change) (price float64) {
	if s.present[underScore] {
		price = priceShare * s.weight[underScore] * c.score
	}
	if s.present[underLoad] {
		price += priceShare * s.weight[underLoad] * c.load
	}
	return price
}

// isCycle reports whether the child is one cycle, and leaves its customers in path.
func (m *merger) isCycle() bool {
	m.path = m.path[:0]
	for last, v := depot, m.child[depot][ahead]; v != depot; {
		m.path = append(m.path, int(v))
		next := m.child[v][ahead]
		if next == last {
			next = m.child[v][behind]
		}
		last, v = v, next
	}
	visited := 0
	for _, links := range m.child {
		if links[ahead] != none {
			visited++
		}
	}
	return len(m.path)+1 == visited
}
