package branchcut

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// villages returns an orienteering problem whose customers lie in far groups of one size. Odd seeds are asymmetric.
func villages(seed uint64, groups, size int) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, 2))
	x, y := []float64{0}, []float64{0}
	for range groups {
		cx, cy := 200*rng.Float64()-100, 200*rng.Float64()-100
		for range size {
			x, y = append(x, cx+15*rng.Float64()), append(y, cy+15*rng.Float64())
		}
	}
	p := model.New(len(x), func(i, j int) float64 {
		return math.Hypot(x[i]-x[j], y[i]-y[j]) + float64(seed%2)*float64((3*i+j)%4)
	})
	p.Symmetric, p.GreatestCost, p.MaxLength = seed%2 == 0, 350, 180+150*rng.Float64()
	for v := 1; v < p.N; v++ {
		p.Prize[v] = 40 + 60*rng.Float64()
	}
	return p
}

func TestBranchingOnClustersLosesNoTour(t *testing.T) {
	onSets := 0
	for seed := range uint64(30) {
		p := villages(seed, 2, 4)
		seen := map[string]bool{}
		all := slices.DeleteFunc(allTours(p), func(tour model.Tour) bool {
			key := model.SetKey(tour.Customers)
			defer func() { seen[key] = true }()
			return seen[key]
		})
		if len(all) == 0 {
			continue
		}
		w, want := listingWorker(t, p, all)
		w.cutter.clusters.rounds = clusterRounds - 1
		for n := w.tree.exchange(w.id, nil); n != nil; n = w.tree.exchange(w.id, w.solve(n)) {
			if n.decision.kind == onSet && len(n.decision.set.Sets[0]) == 4 {
				onSets++
			}
		}
		for _, tour := range want {
			if !slices.ContainsFunc(w.shared.Tours(), func(got model.Tour) bool { return math.Abs(got.Value-tour.Value) < 1e-9 }) {
				t.Errorf("seed %d: %v is missing", seed, tour)
			}
		}
	}
	if onSets < 10 {
		t.Errorf("only %d nodes came from a cluster", onSets)
	}
}
