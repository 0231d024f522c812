package colgen

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/oracle"
)

func solve(t testing.TB, inst *cptp.Instance, options Options) *Result {
	t.Helper()
	res, err := Solve(t.Context(), inst, options)
	if err != nil {
		t.Fatal(err)
	}
	return res
}

// awkward returns one of the oracle's instances, without what a CVRP cannot have.
func awkward(seed uint64, n int) *cptp.Instance {
	inst := oracle.Instance(seed, n)
	inst.Target, inst.MinPrize, inst.FreeTravel, inst.AllowEmpty = nil, nil, false, false
	for v := range inst.Nodes {
		inst.Nodes[v].Required, inst.Nodes[v].Forbidden = false, false
	}
	return inst
}

// tight returns an instance with short routes, whose LP is mostly fractional.
func tight(seed uint64, n int) *cptp.Instance {
	rng := rand.New(rand.NewPCG(seed, 7))
	inst := &cptp.Instance{Capacity: cptp.Limit(float64(14 + rng.IntN(16))), Rounding: []cptp.Rounding{cptp.RoundNearest, cptp.RoundNone}[seed%2]}
	size := []float64{6, 100}[seed/2%2] // The small square is full of ties.
	for range n {
		inst.Nodes = append(inst.Nodes, cptp.Node{X: size * rng.Float64(), Y: size * rng.Float64(), Demand: float64(2 + rng.IntN(8))})
	}
	return inst
}

// enumerate returns the optimum for each number of routes.
func enumerate(inst *cptp.Instance, pyramidal bool) []float64 {
	n := len(inst.Nodes)
	single := make([]float64, 1<<n)
	for set := range single {
		single[set] = math.Inf(1)
	}
	request := cptp.Request{Duals: make([]float64, n), Pyramidal: true}
	for _, tour := range oracle.Tours(inst, inst.Cost) {
		if single[tour.Set] = tour.Cost; pyramidal {
			single[tour.Set] = oracle.BestPyramidal(inst, request, tour.Nodes)
		}
	}
	all, optima, cover := (1<<n-1)&^(1<<inst.Depot), []float64{math.Inf(1)}, single
	for range n - 1 {
		optima = append(optima, cover[all])
		next := make([]float64, 1<<n)
		for set := range next {
			next[set] = math.Inf(1)
			for part := set; part > 0 && set&^all == 0 && bits.Len(uint(part)) == bits.Len(uint(set)); part = (part - 1) & set {
				next[set] = min(next[set], single[part]+cover[set&^part])
			}
		}
		cover = next
	}
	return optima
}

func checkAgainst(t *testing.T, seed uint64, inst *cptp.Instance, options Options, optima []float64) *Result {
	t.Helper()
	want := math.Inf(1)
	for k, cost := range optima {
		if options.Vehicles == 0 || options.Vehicles == k {
			want = min(want, cost)
		}
	}
	status := cptp.Optimal
	if math.IsInf(want, 1) {
		status = cptp.Infeasible
	}
	res := solve(t, inst, options)
	if res.Status != status || !oracle.Agree(res.Objective, want) || res.Bound != res.Objective || res.RootBound > res.Bound {
		t.Fatalf("seed %d, %+v: %+v, want %v", seed, options, res, want)
	}
	if options.Pyramidal && res.Routes != nil && !(res.Resequenced <= res.Objective+1e-6) {
		t.Fatalf("seed %d: resequencing makes %v of %v", seed, res.Resequenced, res.Objective)
	}
	return res
}

var engines = []cptp.Engine{cptp.Auto, cptp.Labeling, cptp.BranchCut}

func TestSolveEqualsEnumeration(t *testing.T) {
	feasible := 0
	for seed := range uint64(300) {
		inst, pyramidal := awkward(seed, 2+int(seed%9)), seed%4 == 3
		optima := enumerate(inst, pyramidal)
		for vehicles := range min(len(inst.Nodes)+1, 5) {
			options := Options{Vehicles: vehicles, Pyramidal: pyramidal, Engine: engines[(int(seed)+vehicles)%3], NoCuts: seed%5 == 0, Threads: 1 + int(seed%7/6)}
			if checkAgainst(t, seed, inst, options, optima).Status == cptp.Optimal {
				feasible++
			}
		}
	}
	if feasible < 300 {
		t.Errorf("only %d cases were feasible", feasible)
	}
}
