package routing

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/capacity"
)

// Both models cut and branch on the same sums.

// Separate returns capacity and 2-path cuts, which need all customers visited.
func (s *Search) Separate(point *bcp.Point) (cuts []*bcp.Row) {
	if !s.allRequired {
		return nil
	}
	sets, work := s.sets.Violated(point, s.Stopped)
	s.Work.Add(work)
	for _, set := range sets {
		sum, whole := s.entrySum(set)
		cuts = append(cuts, bcp.NewRow(point.N, sum, bcp.AtMost, whole-set.Needs))
	}
	return cuts
}

// entrySum returns a sum that is whole less the times that routes enter a set. They
// do so |S| − x(E(S)) times, and |T| + routes − x(E(T + depot)) times, where T has the other
// customers. The smaller set gives the sparser row.
func (s *Search) entrySum(set capacity.Set) (sum bcp.Sum, whole float64) {
	p := s.problem
	if 2*len(set.Members) <= p.N+s.fewest {
		return bcp.Sum{Inside: set.Members}, float64(len(set.Members))
	}
	for v := range p.N {
		if !slices.Contains(set.Members, v) {
			sum.Inside = append(sum.Inside, v)
		}
	}
	whole = float64(len(sum.Inside) - 1)
	if s.fewest == p.Most {
		return sum, whole + float64(p.Most)
	}
	sum.Visits = []bcp.Weight{{Of: 0, Value: -1}}
	return sum, whole
}

// Branches are on the sums. Whole edges can hide fractional arcs, so those come last.
func (s *Search) Branches(point *bcp.Point) [][]bcp.Branch {
	groups := s.Sums(point, true)
	if len(groups[0])+len(groups[1])+len(groups[2]) > 0 || s.problem.Symmetric {
		return groups
	}
	return [][]bcp.Branch{arcBranches(point)}
}

// Sums returns the fractional counts of routes, visits if the columns know their types, edges and sets of customers.
func (s *Search) Sums(point *bcp.Point, typed bool) [][]bcp.Branch {
	var counts, visits, edges, sets []bcp.Branch
	p := s.problem
	for kind := -1; kind < len(p.Types) && (kind < 0 || len(p.Types) > 1); kind++ {
		for v, value := range point.Visits(kind) {
			sum := VisitsTo(v)
			if kind >= 0 {
				sum = s.OfKind(sum, kind)
			}
			if v == 0 {
				counts = AppendBranch(counts, sum, value, 1)
			} else if typed {
				visits = AppendBranch(visits, sum, value, 1+math.Abs(p.Prize[v])/s.costs.unit)
			}
		}
	}
	for u, ties := range point.Ties() {
		for _, t := range ties {
			if u < t.To {
				edges = AppendBranch(edges, bcp.Sum{Inside: []int{u, t.To}}, t.Flow, 1.5)
			}
		}
	}
	if s.allRequired {
		for _, set := range s.sets.Clusters(point, s.Stopped) {
			// A branch moves a small set more than a large one.
			sum, whole := s.entrySum(set)
			sets = AppendBranch(sets, sum, whole-set.Entries, 1+1/float64(len(set.Members)))
		}
	}
	return [][]bcp.Branch{counts, visits, edges, sets}
}

// AppendBranch appends a sum if its value is fractional.
func AppendBranch(list []bcp.Branch, sum bcp.Sum, value, weight float64) []bcp.Branch {
	if part := bcp.Fraction(value); part > 0 {
		return append(list, bcp.Branch{Sum: sum, Value: value, Promise: part * weight})
	}
	return list
}

// arcBranches are for a point at which each customer has one kind.
func arcBranches(point *bcp.Point) (list []bcp.Branch) {
	for _, a := range point.Arcs() {
		list = AppendBranch(list, bcp.Sum{Arcs: []bcp.ArcWeight{{Arc: a.Arc, Value: 1}}}, a.Value, 1)
	}
	return list
}
