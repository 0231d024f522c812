package colgen

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

var effort = flag.Int("effort", 1, "multiplies the number of random cases")

// cases returns how many random cases to run.
func cases(n int) uint64 {
	if testing.Short() {
		n = (n + 7) / 8
	}
	return uint64(n * *effort)
}

// checkFleet solves an instance under each budget, and returns the most nodes that one took.
func checkFleet(t *testing.T, seed uint64, inst *cptp.Instance, rules fleet.Rules) (nodes int) {
	t.Helper()
	return checkBudgets(t, seed, inst, rules, fleettest.Optimum(fleet.New(inst, rules)))
}

func checkBudgets(t *testing.T, seed uint64, inst *cptp.Instance, rules fleet.Rules, want float64) (nodes int) {
	t.Helper()
	for k, b := range budgets {
		turn := int(seed) + k
		options := Options{
			Team: rules.Team, Vehicles: rules.Vehicles, Pyramidal: rules.Pyramidal,
			Engine: engines[turn%5%3], NoCuts: turn%4 == 0, Threads: 1 + turn%7/6, Seed: seed,
		}
		nodes = max(nodes, checkAgainst(t, seed, inst, options, b, want).Nodes)
	}
	return nodes
}

func TestEveryFleetEqualsEnumeration(t *testing.T) {
	branched := 0
	for seed := range cases(600) {
		inst, rules := fleettest.Random(seed, 1+int(seed%8))
		if checkFleet(t, seed, inst, rules) > 1 {
			branched++
		}
	}
	if branched == 0 {
		t.Error("no case branched")
	}
}

// crowded returns an instance with short routes, whose LP is mostly fractional, of a kind that follows from the seed.
func crowded(seed uint64) (*cptp.Instance, fleet.Rules) {
	inst, rng := tight(seed, 9), rand.New(rand.NewPCG(seed, 8))
	rules, kind := fleet.Rules{}, seed/4%8
	size := inst.Cost(0, 1) + inst.Cost(1, 2) + inst.Cost(2, 3)
	for v := 1; v < len(inst.Nodes); v++ {
		node := &inst.Nodes[v]
		if kind&1 != 0 {
			node.Earliest = math.Round(size * rng.Float64())
			node.Latest = cptp.Limit(node.Earliest + math.Round(size*(0.6+2*rng.Float64())))
		}
		node.Prize = math.Round(size * rng.Float64())
	}
	if kind&2 != 0 {
		rules.Team, rules.Vehicles = true, 2+rng.IntN(2)
		inst.FreeTravel, inst.MaxLength = rng.IntN(2) == 0, cptp.Limit(1.6*size)
	}
	if kind&4 != 0 {
		inst.Fleet = []cptp.VehicleType{
			{Count: 2, FixedCost: math.Round(size / 8)},
			{Depot: rng.IntN(2), Count: 3, Capacity: cptp.Limit(12), CostFactor: 0.75},
		}
	}
	return inst, rules
}

func TestTreesOfEveryFleetEqualEnumeration(t *testing.T) {
	var branched [8]int
	for k := range cases(160) {
		seed := k * 5 // so that a short run has every kind
		inst, rules := crowded(seed)
		if checkFleet(t, seed, inst, rules) > 1 {
			branched[seed/4%8]++
		}
	}
	for kind, count := range branched {
		if count == 0 && !testing.Short() {
			t.Errorf("no case of kind %d branched", kind)
		}
	}
}

func TestHugePrizesHideNoDetour(t *testing.T) {
	for seed := range cases(40) {
		inst := tight(seed, 8)
		for v := range inst.Nodes {
			inst.Nodes[v].Prize = 20
		}
		must := *inst
		must.Nodes = append([]cptp.Node{}, inst.Nodes...)
		for _, v := range []int{2, 5} {
			inst.Nodes[v].Prize = 1e12
			must.Nodes[v].Prize, must.Nodes[v].Required = 0, true
		}
		options := Options{Team: true, Vehicles: 2, Threads: 1}
		res, want := solve(t, inst, options), solve(t, &must, options).Objective
		if got, err := Verify(&must, res.Routes, options); err != nil || res.Status != cptp.Optimal || !oracle.Agree(got, want) || res.Bound != res.Objective {
			t.Fatalf("seed %d: %+v is worth %v (%v) without the huge prizes, want %v", seed, res, got, err, want)
		}
	}
}
