package cptp_test

import (
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// withFineLoads returns demands of up to that size, of which about six fit.
func withFineLoads(seed uint64, n, size int) *cptp.Instance {
	rng := rand.New(rand.NewPCG(seed, 7))
	inst := &cptp.Instance{Nodes: make([]cptp.Node, n), Rounding: cptp.RoundNearest, Capacity: cptp.Limit(float64(3 * size))}
	for v := range inst.Nodes {
		inst.Nodes[v] = cptp.Node{X: float64(rng.IntN(100)), Y: float64(rng.IntN(100))}
		if v > 0 {
			inst.Nodes[v].Demand = float64(1 + int(rng.Float64()*float64(size)))
			inst.Nodes[v].Prize = float64(rng.IntN(40))
		}
	}
	return inst
}

func TestFineLoadsEqualEnumeration(t *testing.T) {
	for seed := range slowCases(60) {
		inst := withFineLoads(seed, 11, 100000)
		if seed%2 == 0 {
			inst.MinLoad = 0.995 * *inst.Capacity
		} else {
			for v := range inst.Nodes {
				inst.Nodes[v].Prize = inst.Nodes[v].Demand
			}
		}
		want := oracle.Optimum(inst)
		for _, engine := range engines {
			if r := solve(t, inst, cptp.Unaided(cptp.Options{Engine: engine, Threads: 1})); !oracle.Agree(r.Objective, want) || r.StopReason != "" {
				t.Fatalf("seed %d, %s: %+v, want %v", seed, engine, r, want)
			}
		}
	}
}

func TestALeastLoadIsNoMoreWorkWithFinerLoads(t *testing.T) {
	labels := func(size int) int {
		inst := withFineLoads(1, 25, size)
		inst.MinLoad = 0.95 * *inst.Capacity
		return solve(t, inst, cptp.Options{Engine: cptp.Labeling, Threads: 1}).Labels
	}
	if coarse, fine := labels(170), labels(1e9); fine > 3*coarse {
		t.Errorf("%d labels with coarse loads, %d with fine ones", coarse, fine)
	}
}
