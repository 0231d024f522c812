package bcp

import (
	"cmp"
	"slices"
)

const (
	// leastViolation is by how much a rank-1 cut must be violated to be added.
	leastViolation = 0.02
	// One round adds at most so many cuts, and so many with any one customer.
	// Cuts are cheaper in a pool, where labeling does not pay for them, and dearer without a memory.
	roundCuts, customerCuts         = 60, 5
	fullRoundCuts, fullCustomerCuts = 30, 3
	poolRoundCuts, poolCustomerCuts = 90, 8
	// Memories are found for triedTimes as many, and one of halvingArcs halves a cut's worth.
	triedTimes, halvingArcs = 3, 40
	// Memories are widened while exact pricing takes less than wideTimes the work of the LP.
	wideTimes = 3
	// nearCustomers is how many of a customer's nearest may join it in a cut of four or five.
	nearCustomers = 14
)

// A pattern is the multipliers of a cut, the greatest first.
type pattern struct {
	weights     []int
	denominator int
}

func (p pattern) side() (total int) {
	for _, w := range p.weights {
		total += w
	}
	return total / p.denominator
}

// The patterns are all that can matter for up to five customers (Pecin, Pessoa, Poggi, Uchoa and Santos).
var (
	single       = pattern{[]int{1}, 2}
	triple       = pattern{[]int{1, 1, 1}, 2}
	widePatterns = []pattern{
		{[]int{2, 1, 1, 1}, 3},
		{[]int{1, 1, 1, 1, 1}, 2}, {[]int{1, 1, 1, 1, 1}, 3}, {[]int{2, 2, 1, 1, 1}, 4}, {[]int{3, 1, 1, 1, 1}, 4},
		{[]int{3, 2, 2, 1, 1}, 5}, {[]int{2, 2, 2, 1, 1}, 3}, {[]int{3, 3, 2, 2, 1}, 4},
	}
)

// A violated cut has customers for the weights of a pattern.
type violated struct {
	pattern
	nodes []int
	by    float64
}

// subsetCuts finds violated rank-1 cuts. Those on three customers are the subset-row
// inequalities of Jepsen, Petersen, Spoorendonk and Pisinger.
func (w *worker) subsetCuts(point *Point) []*Row {
	s, listed := w.solver, w.node.listed
	full := listed || s.elementary()
	most, each := roundCuts, customerCuts
	if listed {
		most, each = poolRoundCuts, poolCustomerCuts
	} else if full {
		most, each = fullRoundCuts, fullCustomerCuts
	}
	t := newIncidence(point)
	found := append(t.singles(), t.triples(w.stopped)...)
	if listed || !s.elementary() {
		found = append(found, t.wideCuts(s.problem.Near, w.stopped)...)
	}
	w.count(t.work)

	type scored struct {
		*subset
		score float64
	}
	var cuts []scored
	for _, v := range choose(found, point.N, triedTimes*most, triedTimes*each) {
		cut := scored{newSubset(point.N, v.nodes, v.weights, v.denominator), v.by}
		if !full {
			cut.limitMemory(w.memoryOf(cut.subset), t.shares, s.problem.Symmetric)
			cut.score /= 1 + float64(len(cut.memory))/halvingArcs
		}
		cuts = append(cuts, cut)
	}
	slices.SortStableFunc(cuts, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	var rows []*Row
	wide := !full && float64(w.node.exactWork) < wideTimes*w.effort.solve
	left := w.node.arcsLeft(s.problem)
	for _, cut := range spread(cuts, func(c scored) []int { return c.nodes }, point.N, most, each) {
		if wide {
			cut.widenMemory(left)
		}
		rows = append(rows, cut.row())
	}
	return rows
}

// memoryOf returns what the master's cut on the same customers remembers, if there is one.
func (w *worker) memoryOf(cut *subset) [][2]int {
	for _, r := range w.master.rows {
		if r.subset != nil && r.subset.alike(cut) {
			return r.subset.memory
		}
	}
	return nil
}

// choose sorts cuts, and returns the most violated that are spread well.
func choose(found []violated, n, most, each int) []violated {
	slices.SortStableFunc(found, func(a, b violated) int { return cmp.Compare(b.by, a.by) })
	return spread(found, func(v violated) []int { return v.nodes }, n, most, each)
}

// spread returns the first few items of which at most each have any one node.
func spread[T any](items []T, nodesOf func(T) []int, n, most, each int) (chosen []T) {
	uses := make([]int, n)
	for _, item := range items {
		nodes := nodesOf(item)
		if len(chosen) == most || slices.ContainsFunc(nodes, func(v int) bool { return uses[v] == each }) {
			continue
		}
		for _, v := range nodes {
			uses[v]++
		}
		chosen = append(chosen, item)
	}
	return chosen
}
