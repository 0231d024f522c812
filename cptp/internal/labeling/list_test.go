package labeling

import (
	"math"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

func lengthOf(p *model.Problem, customers []int) float64 {
	length, last := 0.0, 0
	for _, v := range customers {
		length, last = length+p.Distance(last, v), v
	}
	return length + p.Distance(last, 0)
}

func TestListHasTheShortestTourOfEachSetBelowTheLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	listed, refused := 0, 0
	for seed := range uint64(600) {
		pyramidal := seed%3 == 0
		p, goal := randomProblem(seed, 2+int(seed%7), !pyramidal), model.Goal{Below: -float64(seed % 40), Keep: math.MaxInt32, Enumerate: true}
		tours := allTours(p)
		if pyramidal {
			tours = pyramidalTours(p)
		}
		shortest := map[uint]model.Tour{}
		for _, tour := range tours {
			if old, ok := shortest[setOf(tour.Customers)]; !ok || lengthOf(p, tour.Customers) < lengthOf(p, old.Customers) {
				shortest[setOf(tour.Customers)] = tour
			}
		}
		list, complete := newEngine(t, p, goal, new(Memory)).List(t.Context(), math.MaxInt64, 1000, pyramidal)
		values := map[uint]float64{}
		for _, tour := range list {
			values[setOf(tour.Customers)] = p.Value(tour.Customers)
		}
		if listed += len(list); !complete || len(values) != len(list) {
			t.Fatalf("seed %d: complete is %v, with %d sets in %d tours", seed, complete, len(values), len(list))
		}
		for set, tour := range shortest {
			if value, ok := values[set]; len(tour.Customers) > 1 && tour.Value < goal.Below && !(ok && agree(value, tour.Value)) {
				t.Fatalf("seed %d: %v is missing from %v", seed, tour, list)
			}
		}
		if len(list) > 1 {
			refused++
			if _, complete := newEngine(t, p, goal, new(Memory)).List(t.Context(), math.MaxInt64, len(list)-1, pyramidal); complete {
				t.Fatalf("seed %d: %d tours fit in a list of one less", seed, len(list))
			}
		}
	}
	if listed < 2000 || refused < 100 {
		t.Errorf("only %d tours were listed, and %d lists refused", listed, refused)
	}
}
