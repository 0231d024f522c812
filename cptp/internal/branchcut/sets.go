package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/internal/lp"
	"github.com/prizetour/prizetour/separation"
)

const (
	// A node probes probedCuts sets of subtour cuts with leastSet free customers or more, and probedClusters clusters.
	probedCuts, leastSet, probedClusters = 4, 10, 3
	// The probe of a set's up side visits one given customer. Entering a cut's set gains about enterGain of that.
	enterGain = 0.4
)

// probeSets returns choices on whether a set is entered, with their gains. Where the LP pays a part of the
// way to some customers for a part of all their prizes, no branch on one of them changes that.
func (b *brancher) probeSets(r *relaxation, s *support, cutoff float64) (choices []choice) {
	base := r.lp.Objective()
	gain := func(changes []lp.Change) float64 {
		return max(0, r.lp.Probe(changes, probePivots, cutoff)-base) * r.unit
	}
	add := func(set *cut, share float64) {
		times, top := entries(set, &s.point)
		visit := []lp.Change{{Index: int(r.yColumn[top]), Lo: 1, Hi: 1}}
		choices = append(choices, choice{subject: subject{kind: onSet}, set: set, value: times, down: gain(r.leaveOut(set.Sets[0])), up: share * gain(visit)})
	}
	for _, ranked := range b.dearestCuts(r) {
		add(enterCut(r.problem.N, r.cuts[ranked.item].Sets[0]), enterGain)
	}
	for _, ranked := range b.richestClusters(r, &s.point) {
		add(b.clusters.sets[ranked.item], 1)
	}
	return choices
}

// dearestCuts ranks the subtour cuts whose sets are entered in part, by their duals and sizes.
func (b *brancher) dearestCuts(r *relaxation) []ranked {
	b.sets.reset(probedCuts)
	for i, c := range r.cuts {
		dual := r.lp.Duals()[r.firstCut+i]
		if dual <= 0 || c.Cut.Family != separation.GSEC || len(c.Terms) != 1 || r.state[c.Terms[0].Node] != free {
			continue
		}
		if y := r.y(int32(c.Terms[0].Node)); fractional(y) && len(c.Sets[0]) >= leastSet && len(r.leaveOut(c.Sets[0])) >= leastSet {
			b.sets.offer(int32(i), -dual*min(y, 1-y)*math.Sqrt(float64(len(c.Sets[0]))))
		}
	}
	return b.sets.best()
}

// richestClusters ranks the clusters that are entered in part, by their visits.
func (b *brancher) richestClusters(r *relaxation, point *separation.Point) []ranked {
	b.sets.reset(probedClusters)
	for k, set := range b.clusters.sets {
		times, top := entries(set, point)
		if times > 1 || !fractional(times) || r.state[top] != free || r.leaveOut(set.Sets[0]) == nil {
			continue
		}
		b.sets.offer(int32(k), -unpaid(set, point, times))
	}
	return b.sets.best()
}

// leaveOut returns the changes that keep the LP off a set's free customers, or nil if it has a required one.
func (r *relaxation) leaveOut(set []int) (changes []lp.Change) {
	for _, v := range set {
		switch r.state[v] {
		case required:
			return nil
		case free:
			changes = append(changes, lp.Change{Index: int(r.yColumn[v])})
		}
	}
	return changes
}
