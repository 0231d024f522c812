package cptp_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/separation"
)

func TestBranchCutWithWindowsEqualsEnumeration(t *testing.T) {
	cuts := map[string]int{}
	for seed := range cases(500) {
		inst := oracle.Timed(seed, 2+int(seed%10))
		want := oracle.Optimum(inst)
		for _, options := range []cptp.Options{
			{Threads: 2}, cptp.Unaided(cptp.Options{Threads: 1}),
			cptp.Unaided(cptp.Options{Threads: 1, NoFixing: true, Families: []string{}}),
			cptp.Unaided(cptp.Options{Threads: 1, NoPricing: true, Families: []string{"all"}}),
		} {
			options.Engine = cptp.BranchCut
			r := solve(t, inst, options)
			proved := r.Status == cptp.Optimal || r.StopReason == cptp.StopPrecision || r.Status == cptp.Infeasible && math.IsInf(want, 1)
			if !proved || !oracle.Agree(r.Objective, want) || r.RootBound > want+1e-6+1e-14*math.Abs(want) {
				t.Fatalf("seed %d, %+v: %+v, want %v", seed, options, r, want)
			}
			for name, count := range r.Cuts {
				cuts[name] += count
			}
		}
	}
	for _, f := range separation.Families() {
		if f.NeedsWindows() && cuts[f.String()] == 0 {
			t.Errorf("no %v cut among %v", f, cuts)
		}
	}
}

// A pricer keeps cuts from call to call, while requests forbid and require other things.
func TestBranchCutPricesWithWindowsAsEnumerationDoes(t *testing.T) {
	columns := 0
	for seed := range cases(80) {
		inst, rng := oracle.Timed(seed, 3+int(seed%7)), rand.New(rand.NewPCG(seed, 3))
		options := cptp.Options{Engine: cptp.BranchCut, Threads: 1}
		if seed%4 > 0 {
			options = cptp.Unaided(options)
		}
		p := newPricer(t, inst, options)
		for call := range 6 {
			r := oracle.Request(rng, inst)
			r.Pyramidal = false
			want := oracle.ReducedCosts(inst, r)
			for _, r.Mode = range modes {
				out := price(t, p, r)
				if err := checkResponse(inst, r, out, want); err != nil {
					t.Fatalf("seed %d, call %d: %v\n%+v\n%+v", seed, call, err, r, out)
				}
				columns += len(out.Columns)
			}
		}
	}
	if columns == 0 {
		t.Error("no call had a column")
	}
}

func TestStoredCutsDoNotRestOnWindows(t *testing.T) {
	loaded := 0
	for seed := range cases(150) {
		n := 5 + int(seed%6)
		store := newMapStore(false)
		options := cptp.Unaided(withStore(store))
		solve(t, oracle.Timed(seed, n), options)
		for _, cuts := range store.cuts {
			for _, c := range cuts {
				if c.Family.NeedsWindows() {
					t.Fatalf("seed %d: %+v was saved", seed, c)
				}
			}
		}
		plain := oracle.Instance(seed, n)
		r := solve(t, plain, options)
		if want := oracle.Optimum(plain); !oracle.Agree(r.Objective, want) {
			t.Fatalf("seed %d: %v with %d stored cuts, want %v", seed, r.Objective, r.CachedCuts, want)
		}
		loaded += r.CachedCuts
	}
	if loaded == 0 {
		t.Error("no cut was ever loaded")
	}
}

// A store may hold anything, so a cut on windows is refused even where it would be valid.
func TestStoredCutsOnWindowsAreRejected(t *testing.T) {
	inst := &cptp.Instance{Nodes: []cptp.Node{
		{Latest: cptp.Limit(100)},
		{X: 10, Prize: 40, Latest: cptp.Limit(10)},
		{X: -10, Prize: 50, Latest: cptp.Limit(10)},
		{Y: 10, Prize: 60},
	}}
	store := newMapStore(true)
	store.Save(t.Context(), [32]byte{}, []separation.Cut{
		{Family: separation.Conflict, Sets: [][]int{{1, 2}}},
		{Family: separation.Tournament, Nodes: []int{0, 1, 2}},
		{Family: separation.Reach, Sets: [][]int{{1}}, Edges: [][2]int{{0, 1}}},
		{Family: separation.Interval, Sets: [][]int{{1, 2, 3}}, Nodes: []int{0, 0}},
		{Family: separation.GSEC, Sets: [][]int{{1, 2}}, Nodes: []int{1}},
	})
	if r := solve(t, inst, cptp.Unaided(withStore(store))); r.CachedCuts != 1 || !oracle.Agree(r.Objective, oracle.Optimum(inst)) {
		t.Errorf("%v with %d stored cuts, want %v with 1", r.Objective, r.CachedCuts, oracle.Optimum(inst))
	}
}

// Without a row for it, an LP with free travel visits everyone until cuts have said otherwise.
func TestTheFirstLPKnowsTheLengthOfTheDay(t *testing.T) {
	inst := &cptp.Instance{FreeTravel: true, Nodes: []cptp.Node{{Earliest: 1000, Latest: cptp.Limit(1100)}}}
	for k := range 20 {
		inst.Nodes = append(inst.Nodes, cptp.Node{X: float64(k % 5), Y: float64(1 + k/5), Prize: 1, Service: 20})
	}
	r := solve(t, inst, cptp.Unaided(cptp.Options{Engine: cptp.BranchCut, Threads: 1}))
	if r.Objective != -4 || r.FirstBound < -5 {
		t.Errorf("the optimum is %v and the first bound %v, want -4 and at least -5", r.Objective, r.FirstBound)
	}
}
