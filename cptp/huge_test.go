package cptp_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// exactValue sums a tour without rounding, but for the result's.
func exactValue(inst *cptp.Instance, tour []int) float64 {
	sum := new(big.Rat)
	for k, v := range tour[1:] {
		sum.Add(sum, new(big.Rat).SetFloat64(inst.Cost(tour[k], v)))
		sum.Sub(sum, new(big.Rat).SetFloat64(inst.Nodes[v].Prize))
	}
	value, _ := sum.Float64()
	return value
}

func exactOptimum(inst *cptp.Instance) float64 {
	best := math.Inf(1)
	for _, t := range oracle.Tours(inst, inst.Cost) {
		best = min(best, exactValue(inst, t.Nodes))
	}
	return best
}

// withHugePrizes returns fractional costs beside prizes that are drawn from a list.
func withHugePrizes(rng *rand.Rand, huge ...float64) *cptp.Instance {
	inst := &cptp.Instance{Nodes: make([]cptp.Node, 5+rng.IntN(6)), Capacity: cptp.Limit(float64(5 + rng.IntN(30)))}
	for v := range inst.Nodes {
		n := &inst.Nodes[v]
		n.X, n.Y, n.Demand, n.Prize = 10*rng.Float64(), 10*rng.Float64(), float64(rng.IntN(9)), 6*rng.Float64()
		if rng.IntN(2) == 0 {
			n.Prize = huge[rng.IntN(len(huge))] + float64(rng.IntN(2))*n.Prize
		}
	}
	return inst
}

func TestHugePrizesHideNoDetour(t *testing.T) {
	kinds := [][]float64{{1e12}, {999999999, 1e10, 1e12}, {1e9, -1e12}, {1e6}}
	for seed := range cases(240) {
		rng := rand.New(rand.NewPCG(seed, 5))
		inst := withHugePrizes(rng, kinds[seed%4]...)
		inst.Nodes[0].Prize = 0
		want := exactOptimum(inst)
		for _, engine := range engines {
			options := cptp.Options{Engine: engine, Threads: 1}
			if seed/4%2 == 0 {
				options = cptp.Unaided(options)
			}
			r := solve(t, inst, options)
			if !oracle.Agree(r.Objective, want) || !oracle.Agree(r.Bound, want) || r.StopReason != "" {
				t.Fatalf("seed %d, %s: %+v, want %v", seed, engine, r, want)
			}
			out := price(t, newPricer(t, inst, options), cptp.Request{Duals: prizes(inst), Threshold: cptp.Limit(math.Inf(1))})
			if !out.Proven || !oracle.Agree(out.Bound, want) || len(out.Columns) > 0 && !oracle.Agree(out.Columns[0].ReducedCost, want) {
				t.Fatalf("seed %d, %s: %+v, want %v", seed, engine, out, want)
			}
		}
	}
}

func TestPrizesThatCancelAreProvedOrNotCalledOptimal(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	seen := map[cptp.StopReason]int{}
	for seed := range cases(300) {
		rng := rand.New(rand.NewPCG(seed, 6))
		inst := withHugePrizes(rng, 1e14, -1e14)
		// The least load makes the best tour take bad prizes too.
		inst.MinLoad = *inst.Capacity - 1
		want := exactOptimum(inst)
		for _, engine := range engines {
			r := solve(t, inst, cptp.Options{Engine: engine, Threads: 1})
			seen[r.StopReason]++
			if r.Bound > want && !oracle.Agree(r.Bound, want) || r.Status == cptp.Optimal && !oracle.Agree(exactValue(inst, r.Tour), want) {
				t.Fatalf("seed %d, %s: %+v, want %v", seed, engine, r, want)
			}
		}
	}
	if seen[""] == 0 || seen[cptp.StopPrecision] == 0 || len(seen) != 2 {
		t.Errorf("the reasons to stop were %v", seen)
	}
}

func TestHugePrizesAreNoMoreWorkThanRequiredCustomers(t *testing.T) {
	required := generated(t, generate.Options{Nodes: 60, Seed: 7, Prizes: generate.Duals})
	required.Rounding = cptp.RoundNone
	huge := generated(t, generate.Options{Nodes: 60, Seed: 7, Prizes: generate.Duals})
	huge.Rounding = cptp.RoundNone
	for v := 1; v <= 3; v++ {
		required.Nodes[v].Required, required.Nodes[v].Prize, huge.Nodes[v].Prize = true, 0, 1e12
	}
	options := cptp.Options{Engine: cptp.BranchCut, Threads: 1}
	a, b := solve(t, required, options), solve(t, huge, options)
	if b.Status != cptp.Optimal || !oracle.Agree(a.Cost, b.Cost) || b.Pivots > 2*a.Pivots {
		t.Errorf("required: %+v\nhuge: %+v", a, b)
	}
}

func TestAStoppedRunHasTheKnapsackBound(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 600, Seed: 1})
	want := solve(t, inst, cptp.Options{}).Objective
	if r := solve(t, inst, cptp.Options{TimeLimit: 1}); r.Bound > want || r.Bound < 1.5*want {
		t.Errorf("the bound is %v, and the optimum %v", r.Bound, want)
	}
}
