package colgen

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/internal/lp"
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

// optimumFor returns the one for a number of vehicles, or for any if that is 0.
func optimumFor(optima []float64, vehicles int) float64 {
	switch {
	case vehicles == 0:
		return slices.Min(optima)
	case vehicles < len(optima):
		return optima[vehicles]
	}
	return math.Inf(1)
}

func checkAgainst(t *testing.T, seed uint64, inst *cptp.Instance, options Options, b drive.Budget, want float64) *Result {
	t.Helper()
	status := cptp.Optimal
	if math.IsInf(want, 1) {
		status = cptp.Infeasible
	}
	res, err := solveWithin(t.Context(), inst, options, b)
	if err != nil {
		t.Fatalf("seed %d, %+v: %v", seed, options, err)
	}
	if res.Status != status || !oracle.Agree(res.Objective, want) || res.Bound != res.Objective || res.RootBound > res.Bound {
		t.Fatalf("seed %d, %+v: %+v, want %v", seed, options, res, want)
	}
	if options.Pyramidal && res.Routes != nil && !(res.Resequenced <= res.Objective+1e-6) {
		t.Fatalf("seed %d: resequencing makes %v of %v", seed, res.Resequenced, res.Objective)
	}
	return res
}

// budgets has the usual one, and others without annealing, so that the tree has to
// find the optimum: with a pool from the start, only deep down, hardly ever, and over edges.
var budgets = []drive.Budget{
	drive.Usual(), {LeastPool: 5000, MostPool: 5000}, {LeastPool: 25, MostPool: 25, NoEdges: true}, {LeastPool: 1, MostPool: 1},
	{LeastPool: 1, MostPool: 1, EdgeTree: true},
}

var engines = []cptp.Engine{cptp.Auto, cptp.Labeling, cptp.BranchCut}

func TestSolveEqualsEnumeration(t *testing.T) {
	feasible := 0
	for seed := range cases(240) {
		inst, pyramidal := awkward(seed, 2+int(seed%9)), seed%4 == 3
		optima := enumerate(inst, pyramidal)
		for vehicles := range min(len(inst.Nodes)+1, 5) {
			options := Options{Vehicles: vehicles, Pyramidal: pyramidal, Engine: engines[(int(seed)+vehicles)%3], NoCuts: seed%5 == 0, Threads: 1 + int(seed%7/6)}
			if checkAgainst(t, seed, inst, options, budgets[seed/9%5], optimumFor(optima, options.Vehicles)).Status == cptp.Optimal {
				feasible++
			}
		}
	}
	if feasible < int(cases(240)) {
		t.Errorf("only %d cases were feasible", feasible)
	}
}

func TestTreeEqualsEnumeration(t *testing.T) {
	branched := make([]int, len(budgets))
	for seed := range cases(24) {
		inst, pyramidal := tight(seed, 11), seed%5 == 4
		optima := enumerate(inst, pyramidal)
		fewest := slices.IndexFunc(optima, func(cost float64) bool { return !math.IsInf(cost, 1) })
		for k, b := range budgets {
			for i, vehicles := range []int{0, fewest - 1, fewest, fewest + 1} {
				for _, noCuts := range []bool{false, true} {
					options := Options{Vehicles: vehicles, Pyramidal: pyramidal, NoCuts: noCuts, Engine: engines[int(seed%12)/5], Threads: 1 + 2*(i/3), Seed: seed}
					if checkAgainst(t, seed, inst, options, b, optimumFor(optima, options.Vehicles)).Nodes > 1 {
						branched[k]++
					}
				}
			}
		}
	}
	if slices.Min(branched) == 0 {
		t.Errorf("too few cases branched, by budget: %v", branched)
	}
}

// fullLP returns the value of the master that has all elementary routes.
func fullLP(inst *cptp.Instance, vehicles int) float64 {
	var master lp.LP
	if master.AddRow(float64(vehicles), float64(vehicles), nil); vehicles == 0 {
		master.SetRowBounds(0, 0, math.Inf(1))
	}
	for range inst.Nodes[1:] {
		master.AddRow(1, 1, nil)
	}
	for _, tour := range oracle.Tours(inst, inst.Cost) {
		var entries []lp.Entry
		for _, v := range tour.Nodes[1:] {
			entries = append(entries, lp.Entry{Index: int32(v), Value: 1})
		}
		master.AddColumn(tour.Cost, 0, 1, entries)
	}
	if master.Solve(math.Inf(1)) != lp.Optimal {
		return math.Inf(1)
	}
	return master.Objective()
}

func TestRootBoundIsTheLPOverAllRoutesAndCutsRaiseIt(t *testing.T) {
	raised := 0
	for seed := range cases(24) {
		inst, vehicles := tight(seed, 10), 4*int(seed/4%2)
		want := fullLP(inst, vehicles)
		for _, engine := range engines {
			res := solve(t, inst, Options{Vehicles: vehicles, RootOnly: true, NoCuts: true, Engine: engine, Threads: 1})
			if res.RootBound != want && !(math.Abs(res.RootBound-want) <= 1e-4) || res.Nodes > 1 {
				t.Fatalf("seed %d, %s: %+v, want the bound %v", seed, engine, res, want)
			}
		}
		if solve(t, inst, Options{Vehicles: vehicles, RootOnly: true, Threads: 1}).RootBound > want+1e-3 {
			raised++
		}
	}
	if raised == 0 {
		t.Errorf("cuts raised only %d bounds", raised)
	}
}

func TestThreadsShareATree(t *testing.T) {
	nodes := 0
	for seed := range max(3, cases(10)) {
		inst := tight(seed, 11)
		optima := enumerate(inst, false)
		for _, b := range budgets {
			options := Options{NoCuts: true, Threads: 3, Seed: seed, Progress: func(cptp.Progress) {}, OnIteration: func(Iteration) {}}
			nodes += checkAgainst(t, seed, inst, options, b, optimumFor(optima, options.Vehicles)).Nodes
		}
	}
	if nodes < 30 {
		t.Errorf("the trees had only %d nodes", nodes)
	}
}
