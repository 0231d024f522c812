package model

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomProblem has whole numbers, missing arcs and no triangle inequality.
func randomProblem(rng *rand.Rand) *Problem {
	p := New(6, func(int, int) float64 {
		if rng.IntN(6) == 0 {
			return math.Inf(1)
		}
		return float64(rng.IntN(20))
	})
	p.GreatestCost, p.Step, p.Offset = 19, 1, float64(rng.IntN(9)-4)
	p.Capacity, p.MaxLength = float64(5+rng.IntN(20)), float64(10+rng.IntN(50))
	for v := 1; v < p.N; v++ {
		p.Prize[v], p.Demand[v], p.Service[v] = float64(rng.IntN(30)-5), float64(rng.IntN(9)), float64(rng.IntN(3))
		p.Required[v] = rng.IntN(10) == 0
	}
	return p
}

// feasibleTours lists the tours with a customer that begin with start.
func feasibleTours(p *Problem, start []int) (tours []Tour) {
	for v := 1; v < p.N; v++ {
		if !slices.Contains(start, v) {
			next := append(slices.Clone(start), v)
			if value := p.Value(next); !math.IsInf(value, 1) {
				tours = append(tours, Tour{next, value})
			}
			tours = append(tours, feasibleTours(p, next)...)
		}
	}
	return tours
}

func TestANewSearchLosesNoTour(t *testing.T) {
	rng, removed := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 300 {
		p, polls := randomProblem(rng), round%20
		s := NewShared(p, Goal{Below: math.Inf(1)}, func() bool { polls--; return round%2 == 0 && polls < 0 })
		removed += p.N - len(s.Graph().Nodes)
		for _, tour := range feasibleTours(p, nil) {
			if tour.Value < s.Bound() || tour.Value < s.Value() && tour.Value >= s.Cutoff() {
				t.Fatalf("round %d: %+v lies outside [%v, %v)", round, tour, s.Bound(), s.Cutoff())
			}
			last := 0
			for _, v := range append(tour.Customers, 0) {
				if !s.Graph().Has(last, v) {
					t.Fatalf("round %d: %+v needs the arc from %d to %d", round, tour, last, v)
				}
				last = v
			}
		}
	}
	if removed == 0 {
		t.Error("no node was ever removed")
	}
}

func TestIncumbentHoldsTheBestTourOfTheBestSets(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for round := range 300 {
		p, goal := randomProblem(rng), Goal{Below: float64(rng.IntN(30) - 10), Keep: 1 + rng.IntN(9), Enumerate: true}
		in, bySet, tours := NewIncumbent(p, goal), map[int]float64{}, feasibleTours(p, nil)
		for _, k := range rng.Perm(len(tours)) {
			in.Offer(tours[k].Customers)
			set := 0
			for _, v := range tours[k].Customers {
				set |= 1 << v
			}
			if old, ok := bySet[set]; tours[k].Value < goal.Below && (!ok || tours[k].Value < old) {
				bySet[set] = tours[k].Value
			}
		}
		want := slices.Sorted(maps.Values(bySet))[:min(len(bySet), goal.Keep)]
		if !slices.EqualFunc(in.Tours(), want, func(tour Tour, value float64) bool { return tour.Value == value }) {
			t.Fatalf("round %d: %+v, want %v", round, in.Tours(), want)
		}
	}
}
