package branchcut

import (
	"maps"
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

// cheapArcs returns the arcs outside the LP whose reduced cost is below a limit, by trying all.
func cheapArcs(w *worker, limit float64) map[arc]bool {
	r, arcs := w.relaxation, map[arc]bool{}
	for _, u := range r.alive {
		for _, v := range r.alive {
			if a, ok := r.newArc(u, v); u != v && ok && r.findColumn(a.from, a.to) < 0 && w.pricer.reducedCost(r, &a) < limit {
				arcs[a] = true
			}
		}
	}
	return arcs
}

func TestScanMeetsEveryCheapArc(t *testing.T) {
	arcs, tolls := 0, 0
	for seed := range uint64(18) {
		p := [...]*model.Problem{villages(seed, 6, 10), scattered(seed, 60), limited(seed, 60)}[seed%3]
		w := newTestWorker(t, p)
		r, n := w.relaxation, w.tree.exchange(w.id, nil)
		w.load(n)
		for more := true; more; {
			if result, _ := w.solveAndPrice(n); result != bounded {
				break
			}
			limit, got := 10/r.unit, map[arc]bool{}
			w.pricer.scanArcs(r, limit, func(int32) float64 { return 0 }, func(a arc, _ float64) bool {
				got[a] = true
				return true
			})
			if want := cheapArcs(w, limit); !maps.Equal(got, want) {
				t.Fatalf("seed %d: the scan met %d arcs of %d", seed, len(got), len(want))
			}
			arcs, tolls = arcs+len(got), tolls+len(w.pricer.tolls)
			w.support.read(r)
			more = w.addCuts(n, &w.support, &w.root.progress)
		}
	}
	if arcs < 1000 || tolls < 1000 {
		t.Errorf("only %d arcs under %d sets were compared", arcs, tolls)
	}
}
