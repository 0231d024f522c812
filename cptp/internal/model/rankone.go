package model

import "slices"

// A RankOne is how a rank-1 cut of a master problem shows in pricing. Along a
// tour, each visit to one of Nodes adds its weight to a count. Whenever that
// reaches Denominator, it falls by as much, and the tour pays Penalty ≥ 0.
// Only labeling can bound a problem with such rows.
type RankOne struct {
	// Weights are below Denominator.
	Nodes, Weights []int
	Denominator    int
	Penalty        float64
	// The count goes back to 0 on an arc that is not among Arcs, unless that is
	// nil. Otherwise, if Memory is not nil, it does at a customer that is not marked.
	Arcs   [][2]int
	Memory []bool
}

// Forgets reports whether the row has a limited memory.
func (r *RankOne) Forgets() bool { return r.Arcs != nil || r.Memory != nil }

// charges returns how often a walk pays.
func (r *RankOne) charges(walk []int) (times int) {
	count := 0
	for k, v := range walk {
		switch {
		case count == 0:
		case r.Arcs != nil && !slices.Contains(r.Arcs, [2]int{walk[k-1], v}), r.Arcs == nil && r.Memory != nil && !r.Memory[v]:
			count = 0
		}
		if at := slices.Index(r.Nodes, v); at >= 0 {
			count += r.Weights[at]
			times += count / r.Denominator
			count %= r.Denominator
		}
	}
	return times
}

// AllRankOnes returns a new list of the problem's rows, the triples among them.
func (p *Problem) AllRankOnes() []RankOne {
	rows, ones := slices.Clone(p.RankOnes), []int{1, 1, 1}
	for k := range p.Triples {
		t := &p.Triples[k]
		rows = append(rows, RankOne{Nodes: t.Nodes[:], Weights: ones, Denominator: 2, Penalty: t.Penalty, Memory: t.Memory})
	}
	return rows
}
