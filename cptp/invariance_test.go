package cptp_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// disguised returns an instance in other units, with its nodes in another order.
func disguised(inst *cptp.Instance, factor float64, rng *rand.Rand) *cptp.Instance {
	order := rng.Perm(len(inst.Nodes))
	other := *inst
	other.Nodes, other.Costs, other.Depot = nil, nil, slices.Index(order, inst.Depot)
	for _, i := range order {
		v := inst.Nodes[i]
		v.Prize, v.Service = factor*v.Prize, factor*v.Service
		row := make([]float64, len(order))
		for k, j := range order {
			row[k] = factor * inst.Cost(i, j)
		}
		other.Nodes, other.Costs = append(other.Nodes, v), append(other.Costs, row)
	}
	if inst.Target != nil {
		other.Target = new(slices.Index(order, *inst.Target))
	}
	if inst.MaxLength != nil {
		other.MaxLength = cptp.Limit(factor * *inst.MaxLength)
	}
	if inst.MinPrize != nil {
		other.MinPrize = cptp.Limit(factor * *inst.MinPrize)
	}
	return &other
}

func TestUnitsAndOrderLeaveTheOptimum(t *testing.T) {
	changes := []func(in *cptp.Instance){
		func(*cptp.Instance) {},
		func(in *cptp.Instance) { in.Rounding = cptp.RoundNone },
		func(in *cptp.Instance) { in.MaxLength, in.FreeTravel = cptp.Limit(130), true },
		func(in *cptp.Instance) { in.Target, in.MinLoad = new(5), 50 },
		func(in *cptp.Instance) {
			in.Nodes[3].Required, in.Nodes[3].Service, in.MaxLength = true, 7, cptp.Limit(170)
		},
		func(in *cptp.Instance) { in.Capacity, in.MinPrize = cptp.Limit(50), cptp.Limit(100) },
	}
	for seed := range cases(12) {
		style := []generate.PrizeStyle{generate.Rich, generate.Duals}[seed/6%2]
		inst := generated(t, generate.Options{Nodes: 24, Seed: seed, Prizes: style, Layout: generate.Mixed, Capacity: 80})
		changes[seed%uint64(len(changes))](inst)
		want, rng := solve(t, inst, cptp.Options{Threads: 1}), rand.New(rand.NewPCG(seed, 3))
		if want.Status != cptp.Optimal {
			t.Fatalf("seed %d: %+v", seed, want)
		}
		for _, factor := range []float64{1e-3, 1, 1e6} {
			for _, engine := range engines {
				r := solve(t, disguised(inst, factor, rng), cptp.Options{Engine: engine, Threads: 1})
				if r.Status != cptp.Optimal || !oracle.Agree(r.Objective, factor*want.Objective) && !oracle.Agree(r.Objective/factor, want.Objective) {
					t.Errorf("seed %d, %s, times %g: %s %v, want %v", seed, engine, factor, r.Status, r.Objective, factor*want.Objective)
				}
			}
		}
	}
}

// checkExactly asks for the very optimum of an instance of integers, which a
// relative tolerance would miss by whole units beside large prizes.
func checkExactly(t *testing.T, seed uint64, inst *cptp.Instance) {
	t.Helper()
	want := oracle.Optimum(inst)
	for _, engine := range engines {
		options := cptp.Options{Engine: engine, Threads: 1}
		r := solve(t, inst, options)
		out := price(t, newPricer(t, inst, options), cptp.Request{Duals: prizes(inst), Threshold: cptp.Limit(math.Inf(1))})
		if r.Status != cptp.Optimal || r.Objective != want || !out.Proven || out.Bound != want {
			t.Errorf("seed %d, %s: %s %f, priced %f, want %f", seed, engine, r.Status, r.Objective, out.Bound, want)
		}
	}
}

func TestHugePrizesBesideUnitCostsAreExact(t *testing.T) {
	const n = 11
	for seed := range cases(60) {
		rng := rand.New(rand.NewPCG(seed, 4))
		inst := &cptp.Instance{Nodes: make([]cptp.Node, n), Capacity: cptp.Limit(float64(10 + rng.IntN(25)))}
		tabulate(inst)
		for i := 1; i < n; i++ {
			inst.Nodes[i].Demand, inst.Nodes[i].Prize = float64(1+rng.IntN(8)), float64(1e9*rng.IntN(2)+rng.IntN(4))
			for j := range i {
				inst.Costs[i][j] = float64(1 + rng.IntN(4))
				if inst.Costs[j][i] = inst.Costs[i][j]; seed%3 == 0 {
					inst.Costs[j][i] = float64(1 + rng.IntN(4))
				}
			}
		}
		checkExactly(t, seed, inst)
	}
}

func TestNodesAtTheSameSpotAreExact(t *testing.T) {
	for seed := range cases(60) {
		rng := rand.New(rand.NewPCG(seed, 5))
		inst := &cptp.Instance{Nodes: make([]cptp.Node, 11), Rounding: cptp.RoundNearest, Capacity: cptp.Limit(float64(4 + rng.IntN(12)))}
		for i := range inst.Nodes {
			spot := rng.IntN(1 + int(seed%4)) // With one spot, all costs are 0.
			inst.Nodes[i] = cptp.Node{X: float64(9 * (spot % 2)), Y: float64(7 * (spot / 2)), Demand: float64(rng.IntN(5)), Prize: float64(rng.IntN(12) - 2)}
		}
		checkExactly(t, seed, inst)
	}
}
