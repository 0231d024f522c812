package separation

import (
	"cmp"
	"slices"
	"sort"
)

// coverRow builds the lifted cover inequality
//
//	a·y ≤ b,
//
// which comes from y(C) ≤ |C| − 1 for a set C with d(C) > Q.
func coverRow(p *Problem, c Cut) (Inequality, error) {
	if err := p.checkKnapsack(c); err != nil {
		return Inequality{}, err
	}
	q := Inequality{Terms: make([]Term, 0, len(c.Nodes)), RHS: -float64(c.Limit)}
	for k, i := range c.Nodes {
		q.addTerm(i, -float64(c.Weights[k]))
	}
	return q, nil
}

// maxCoverSteps bounds the exact search; it is enough for any point with up
// to 16 fractional values of y, and as a rule for hundreds.
const maxCoverSteps = 1 << 17

type coverScratch struct {
	items, cover []int
	priority     []float64

	// The exact search. Sums are over items[:k].
	demandSum, costSum []float64
	chosen, best       []int
	bestCost           float64
	steps              int
}

// cover lifts two greedy covers, and then, if they gave nothing, the cover of
// least Σ (1 − y_i), which is the most violated before lifting.
func (s *Separator) cover() {
	s.eachGreedyCover(s.tryCover)
	if len(s.found) == 0 && !s.stopped() {
		if cover := s.minimalCover(s.cheapestCover()); cover != nil {
			s.tryCover(cover)
		}
	}
}

func (s *Separator) tryCover(cover []int) {
	g := &s.support
	for _, pin := range [...]bool{true, false} {
		if s.stopped() || !s.liftSupport(cover, g.y, pin) {
			continue
		}
		violation := -float64(s.lift.limit)
		for v, a := range s.lift.a {
			violation += a * g.y[v]
		}
		if s.violated(violation) {
			s.liftRest()
			s.addKnapsack(s.draft())
			s.keep(violation)
		}
		if len(s.lift.pinned) == 0 {
			return
		}
	}
}

// eachGreedyCover visits the minimal covers that come of taking nodes by their
// cost for each unit of demand, and by y.
func (s *Separator) eachGreedyCover(visit func(cover []int)) {
	sc, y := &s.covers, s.support.y
	for _, byY := range [...]bool{false, true} {
		s.rankItems()
		if byY {
			slices.SortStableFunc(sc.items, func(u, v int) int { return cmp.Compare(y[v], y[u]) })
		}
		count := 0
		for room := s.problem.searchRoof(); room >= 0 && count < len(sc.items); count++ {
			room -= s.demand[sc.items[count]]
		}
		if cover := s.minimalCover(sc.items[:count]); cover != nil && s.firstTime(setHash(cover)) {
			visit(cover)
		}
	}
}

// rankItems lists the support's nodes that have a demand, by increasing
// (1 − y)/d and then by decreasing d.
func (s *Separator) rankItems() {
	sc, d := &s.covers, s.demand
	sc.items = slices.DeleteFunc(sequence(sc.items, 1, len(d)), func(v int) bool { return d[v] == 0 })
	slices.SortFunc(sc.items, func(u, v int) int {
		return cmp.Or(cmp.Compare(s.coverCost(u)*s.coverDemand(v), s.coverCost(v)*s.coverDemand(u)),
			cmp.Compare(d[v], d[u]), u-v)
	})
}

func (s *Separator) coverCost(v int) float64 {
	if y := s.support.y[v]; y < 1-zero {
		return 1 - y
	}
	return 0
}

// coverDemand caps a demand at one that is still a cover by itself, so that a
// huge one does not drown the others in a sum.
func (s *Separator) coverDemand(v int) float64 {
	if s.problem.Capacity == 0 {
		return 1
	}
	return min(s.demand[v], 2*s.problem.Capacity)
}

// minimalCover drops from set what a cover does not need, least y first. It
// returns nil if set is no cover; the result lasts until the next call.
func (s *Separator) minimalCover(set []int) []int {
	sc, y, roof := &s.covers, s.support.y, s.problem.searchRoof()
	load := 0.0
	for _, v := range set {
		load += s.coverDemand(v)
	}
	sc.cover = slices.DeleteFunc(append(sc.cover[:0], set...), func(v int) bool { return s.demand[v] == 0 })
	if load <= roof || len(sc.cover) == 0 {
		return nil
	}
	slices.SortFunc(sc.cover, func(u, v int) int {
		return cmp.Or(cmp.Compare(y[u], y[v]), cmp.Compare(s.demand[u], s.demand[v]), u-v)
	})
	kept := sc.cover[:0]
	for k, v := range sc.cover {
		if last := len(kept) == 0 && k == len(sc.cover)-1; !last && load-s.coverDemand(v) > roof {
			load -= s.coverDemand(v)
		} else {
			kept = append(kept, v)
		}
	}
	return kept
}

// cheapestCover returns a violated cover of least cost, or no nodes. It is a
// branch-and-bound, so its work does not depend on the size of Q.
func (s *Separator) cheapestCover() []int {
	sc := &s.covers
	s.rankItems()
	sc.demandSum, sc.costSum = append(sc.demandSum[:0], 0), append(sc.costSum[:0], 0)
	for k, v := range sc.items {
		sc.demandSum = append(sc.demandSum, sc.demandSum[k]+s.coverDemand(v))
		sc.costSum = append(sc.costSum, sc.costSum[k]+s.coverCost(v))
	}
	sc.chosen, sc.best, sc.bestCost, sc.steps = sc.chosen[:0], sc.best[:0], 1-s.threshold, 0
	s.branchCover(0, s.problem.searchRoof(), 0)
	return sc.best
}

// branchCover decides items[k:], which must add more demand than room.
func (s *Separator) branchCover(k int, room, cost float64) {
	sc := &s.covers
	if room < 0 {
		if cost < sc.bestCost {
			sc.best, sc.bestCost = append(sc.best[:0], sc.chosen...), cost
		}
		return
	}
	// The bound takes whole items up to split, and a part of that one.
	goal := sc.demandSum[k] + room
	split := k + sort.Search(len(sc.items)-k, func(j int) bool { return sc.demandSum[k+j+1] > goal })
	if sc.steps++; split == len(sc.items) || sc.steps > maxCoverSteps {
		return
	}
	part := (goal - sc.demandSum[split]) / s.coverDemand(sc.items[split])
	if cost+sc.costSum[split]-sc.costSum[k]+part*s.coverCost(sc.items[split]) >= sc.bestCost {
		return
	}
	v := sc.items[k]
	sc.chosen = append(sc.chosen, v)
	s.branchCover(k+1, room-s.coverDemand(v), cost+s.coverCost(v))
	sc.chosen = sc.chosen[:len(sc.chosen)-1]
	if s.coverCost(v) > 0 {
		s.branchCover(k+1, room, cost)
	}
}
