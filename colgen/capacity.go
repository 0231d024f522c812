package colgen

import (
	"cmp"
	"math"
	"slices"
)

const (
	// leastViolation is by how much a cut must be violated to be added.
	leastViolation = 0.02
	// mostCapacityCuts is the most cuts of one round.
	mostCapacityCuts = 30
	// A tabu search makes tabuSteps moves, and undoes none of the last tabuTenure.
	tabuSteps, tabuTenure = 20, 4
	// alikeShare is the overlap from which on two sets make much the same cut.
	alikeShare = 0.8
)

// A violatedSet is a set of customers that routes enter too rarely.
type violatedSet struct {
	members    []int
	routes, by float64
}

type capacitySearch struct {
	found []violatedSet
	// noted and searched have hashes of sets.
	noted, searched map[uint64]bool
	trial           *cluster
	freeAt          []int
}

// capacityCuts finds violated rounded capacity inequalities
//
//	x(δ(S)) ≥ 2⌈d(S)/Q⌉.
//
// It grows a set from each customer along the flow. Whenever that needs one
// more vehicle, a tabu search looks for a set that needs as many and is entered
// less (Augerat and others).
func (w *worker) capacityCuts(solution []share) []*row {
	g := w.newSupport(solution)
	s := capacitySearch{noted: map[uint64]bool{}, searched: map[uint64]bool{}, trial: g.newCluster(), freeAt: make([]int, w.n)}
	for seed := 1; seed < w.n && !w.stopped(); seed++ {
		c, routes := g.newCluster(), 1.0
		for v := seed; v > 0; v = c.closest() {
			if c.toggle(v); s.searched[c.hash] {
				break
			}
			s.searched[c.hash] = true
			if s.note(c); w.routesFor(c.load) > routes {
				routes = w.routesFor(c.load)
				s.tabuSearch(c, (routes-1)*w.capacity)
			}
		}
		s.tabuSearch(c, (routes-1)*w.capacity)
	}
	w.work.Add(int64(len(s.searched) * w.n * 4))
	return s.choose(w.problem)
}

func (s *capacitySearch) note(c *cluster) {
	if c.size == 0 || c.routesFor(c.load)-c.entries < leastViolation || s.noted[c.hash] {
		return
	}
	s.noted[c.hash] = true
	// The cut's side comes from a fresh sum, without the errors of all the moves.
	members, load := c.members(), 0.0
	for _, v := range members {
		load += c.demand[v]
	}
	if routes := c.routesFor(load); routes-c.entries >= leastViolation {
		s.found = append(s.found, violatedSet{members, routes, routes - c.entries})
	}
}

// tabuSearch adds and removes customers, and keeps the load above a floor.
func (s *capacitySearch) tabuSearch(from *cluster, floor float64) {
	c := s.trial
	c.copyFrom(from)
	clear(s.freeAt)
	for step := range tabuSteps {
		best, least := 0, math.Inf(1)
		for v, tie := range c.tie {
			change := 1 - tie
			if c.in[v] {
				change = tie - 1
			}
			if change < least && s.freeAt[v] <= step && (c.in[v] && c.load-c.demand[v] > floor || !c.in[v] && tie > positive) {
				best, least = v, change
			}
		}
		if best == 0 {
			return
		}
		c.toggle(best)
		s.freeAt[best] = step + 1 + tabuTenure
		s.note(c)
	}
}

// choose returns the most violated cuts that differ enough from each other.
func (s *capacitySearch) choose(p *problem) (cuts []*row) {
	slices.SortStableFunc(s.found, func(a, b violatedSet) int {
		return cmp.Or(cmp.Compare(math.Round(b.by/positive), math.Round(a.by/positive)), len(a.members)-len(b.members))
	})
	var chosen []*row
	for _, set := range s.found {
		alike := func(r *row) bool {
			both := 0
			for _, v := range set.members {
				both += int(r.weight[v])
			}
			return float64(both) > alikeShare*float64(len(set.members)+len(r.nodes)-both)
		}
		if len(cuts) < mostCapacityCuts && !slices.ContainsFunc(chosen, alike) {
			chosen, cuts = append(chosen, p.edgeRow(set.members, 0, 0)), append(cuts, p.entryRow(set.members, set.routes, math.Inf(1)))
		}
	}
	return cuts
}
