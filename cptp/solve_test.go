package cptp_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/separation"
)

var effort = flag.Int("effort", 1, "multiplies the number of random cases")

var engines = []cptp.Engine{cptp.BranchCut, cptp.Labeling, cptp.Auto}

// cases returns how many random cases to run.
func cases(n int) uint64 {
	if testing.Short() {
		n = (n + 7) / 8
	}
	return uint64(n * *effort)
}

// slowCases is cases for tests that the race detector slows most.
func slowCases(n int) uint64 {
	if testing.Short() {
		n = (n + 2) / 3
	}
	return cases(n)
}

// awkward returns a random instance, which has time in two cases of seven.
func awkward(seed uint64, n int) *cptp.Instance {
	if seed%7 == 2 || seed%7 == 6 {
		return oracle.Timed(seed, n)
	}
	return oracle.Instance(seed, n)
}

func solve(t testing.TB, inst *cptp.Instance, options cptp.Options) *cptp.Result {
	t.Helper()
	r, err := cptp.Solve(t.Context(), inst, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func generated(t testing.TB, options generate.Options) *cptp.Instance {
	t.Helper()
	inst, err := generate.Instance(options)
	if err != nil {
		t.Fatal(err)
	}
	return inst
}

// settings lists the engines, and branch-and-cut with each part of it alone or
// off. Most do without the heuristic, whose tours would hide a faulty proof.
func settings() []cptp.Options {
	var all []cptp.Options
	for _, engine := range engines {
		all = append(all, cptp.Options{Engine: engine, Threads: 1}, cptp.Options{Engine: engine, Threads: 3})
		all = append(all, cptp.Unaided(cptp.Options{Engine: engine, Threads: 1}))
	}
	tree := func(o cptp.Options) {
		o.Engine, o.Threads = cptp.BranchCut, 1
		all = append(all, cptp.Unaided(o))
	}
	tree(cptp.Options{NoFixing: true})
	tree(cptp.Options{NoPricing: true})
	tree(cptp.Options{Families: []string{}})
	tree(cptp.Options{Families: []string{"all"}})
	for _, f := range separation.Families() {
		tree(cptp.Options{Families: []string{f.String()}})
	}
	return all
}

func TestEverySettingEqualsEnumeration(t *testing.T) {
	seen := map[cptp.Status]int{}
	for seed := range slowCases(600) {
		inst := awkward(seed, 1+int(seed%12))
		want := oracle.Optimum(inst)
		for _, options := range settings() {
			r := solve(t, inst, options)
			seen[r.Status]++
			proved := r.Status == cptp.Optimal || r.Status == cptp.Infeasible && math.IsInf(want, 1)
			if !proved || !oracle.Agree(r.Objective, want) || r.RootBound > want+1e-6+1e-14*math.Abs(want) {
				t.Fatalf("seed %d, %+v: %+v, want %v", seed, options, r, want)
			}
		}
	}
	if seen[cptp.Optimal] == 0 || seen[cptp.Infeasible] == 0 {
		t.Errorf("statuses: %v", seen)
	}
}

// Beyond the reach of enumeration, two methods that share no search code must agree.
func TestEnginesAgreeOnLargerInstances(t *testing.T) {
	for seed := range cases(120) {
		inst := awkward(seed, 15+int(seed%12))
		// Labeling is slow on tours through nearly all nodes.
		inst.Capacity, inst.MinLoad = cptp.Limit(5), float64(seed%4)
		for v := range inst.Nodes {
			inst.Nodes[v].Demand = 0.5 + float64((uint64(v)*7+seed)%5)/4
		}
		a := solve(t, inst, cptp.Unaided(cptp.Options{Engine: cptp.BranchCut, Threads: 1 + int(seed%2)}))
		b := solve(t, inst, cptp.Unaided(cptp.Options{Engine: cptp.Labeling, Threads: 1}))
		if a.Status != b.Status || !oracle.Agree(a.Objective, b.Objective) {
			t.Fatalf("seed %d: branch-and-cut %s %v, labeling %s %v", seed, a.Status, a.Objective, b.Status, b.Objective)
		}
	}
}

func TestCutoffAdmitsOnlyBetterTours(t *testing.T) {
	for seed := range cases(150) {
		inst := awkward(seed, 9)
		best := oracle.Optimum(inst)
		if math.IsInf(best, 1) {
			continue
		}
		margin := 1e-4 + 1e-13*math.Abs(best)
		for _, engine := range engines {
			above := solve(t, inst, cptp.Options{Engine: engine, Cutoff: cptp.Limit(best + margin)})
			below := solve(t, inst, cptp.Options{Engine: engine, Cutoff: cptp.Limit(best - margin)})
			if !oracle.Agree(above.Objective, best) || below.Status != cptp.Infeasible || below.Bound > best {
				t.Fatalf("seed %d, %s: %v above and %+v below the optimum %v", seed, engine, above.Objective, below, best)
			}
		}
	}
}

func TestOneThreadIsDeterministic(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 45, Seed: 2, Prizes: "duals"})
	for _, engine := range engines {
		options := cptp.Options{Engine: engine, Threads: 1}
		a, b := solve(t, inst, options), solve(t, inst, options)
		if !slices.Equal(a.Tour, b.Tour) || a.Nodes != b.Nodes || a.Pivots != b.Pivots || a.Labels != b.Labels {
			t.Errorf("%s: %+v, then %+v", engine, a, b)
		}
	}
}
