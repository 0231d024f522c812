package cptp_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/separation"
)

// A mapStore keeps the cuts of each key's last save. A careless one ignores keys.
type mapStore struct {
	careless bool
	cuts     map[[32]byte][]separation.Cut
}

func newMapStore(careless bool) *mapStore {
	return &mapStore{careless, map[[32]byte][]separation.Cut{}}
}

func (s *mapStore) slot(key [32]byte) [32]byte {
	if s.careless {
		return [32]byte{}
	}
	return key
}

func (s *mapStore) Load(_ context.Context, key [32]byte) []separation.Cut { return s.cuts[s.slot(key)] }

func (s *mapStore) Save(_ context.Context, key [32]byte, cuts []separation.Cut) {
	s.cuts[s.slot(key)] = cuts
}

func withStore(store cptp.CutStore) cptp.Options {
	return cptp.Options{Engine: cptp.BranchCut, Threads: 1, Cuts: store}
}

// otherLimits change what the validity of cuts depends on.
var otherLimits = map[string]func(*cptp.Instance){
	"demands": func(in *cptp.Instance) {
		for i := 1; i < len(in.Nodes); i += 2 {
			in.Nodes[i].Demand = 1
		}
	},
	"capacity":   func(in *cptp.Instance) { in.Capacity = cptp.Limit(*in.Capacity + 30) },
	"least load": func(in *cptp.Instance) { in.MinLoad = *in.Capacity*0.8 - in.MinLoad },
	"depot":      func(in *cptp.Instance) { in.Depot = 3 },
	"node order": func(in *cptp.Instance) { slices.Reverse(in.Nodes[1:]) },
}

// limitsOf numbers the nodes as a CutStore's cuts do.
func limitsOf(inst *cptp.Instance) *separation.Problem {
	p := &separation.Problem{Demand: []float64{0}, Capacity: *inst.Capacity, MinLoad: inst.MinLoad}
	for i, node := range inst.Nodes {
		if i != inst.Depot {
			p.Demand = append(p.Demand, node.Demand)
		}
	}
	return p
}

// eachTour visits every feasible tour of two or more customers, in one direction.
func eachTour(p *separation.Problem, visit func(separation.Point)) {
	y := make([]float64, len(p.Demand))
	var extend func(path []separation.Edge, last int, load float64)
	extend = func(path []separation.Edge, last int, load float64) {
		y[last] = 1
		if len(path) > 0 && path[0].V < last && load >= p.MinLoad {
			visit(separation.Point{Y: y, Edges: append(path, separation.Edge{U: last, X: 1})})
		}
		for v, demand := range p.Demand {
			if y[v] == 0 && load+demand <= p.Capacity {
				extend(append(path, separation.Edge{U: last, V: v, X: 1}), v, load+demand)
			}
		}
		y[last] = 0
	}
	extend(make([]separation.Edge, 0, len(y)), 0, 0)
}

// countValid returns how many of the cuts pass the check on loading, and fails
// the test if a tour violates one of those.
func countValid(t *testing.T, p *separation.Problem, cuts []separation.Cut) int {
	var rows []separation.Inequality
	for _, c := range cuts {
		if row, err := p.Inequality(c); err == nil {
			rows = append(rows, row)
		}
	}
	eachTour(p, func(tour separation.Point) {
		for k := range rows {
			if rows[k].Slack(tour) < -1e-9 {
				t.Fatalf("%+v cuts off %v under %+v", rows[k].Cut, tour.Edges, p)
			}
		}
	})
	return len(rows)
}

// The key must keep cuts away from other limits. If a store hands them over
// all the same, only those that hold for every tour may be loaded.
func TestStoredCutsUnderOtherLimitsEqualEnumeration(t *testing.T) {
	var offered, loaded int
	for seed := range cases(40) {
		original := func() *cptp.Instance {
			inst := generated(t, generate.Options{Nodes: 9, Seed: seed, Capacity: 50, Layout: generate.Clustered})
			inst.MinLoad = float64(seed%2) * 40
			return inst
		}
		keyed := newMapStore(false)
		options := withStore(keyed)
		options.Families, options.NoFixing = []string{"all"}, true
		solve(t, original(), options)
		for key, cuts := range keyed.cuts {
			for name, change := range otherLimits {
				inst := original()
				change(inst)
				want := oracle.Optimum(inst)
				check := func(store *mapStore, most int) int {
					store.Save(t.Context(), key, cuts)
					options.Cuts = store
					r := solve(t, inst, options)
					if !oracle.Agree(r.Objective, want) || r.CachedCuts > most {
						t.Fatalf("seed %d, other %s: %v with %d stored cuts, want %v with at most %d", seed, name, r.Objective, r.CachedCuts, want, most)
					}
					return r.CachedCuts
				}
				check(newMapStore(false), 0)
				offered += len(cuts)
				loaded += check(newMapStore(true), countValid(t, limitsOf(inst), cuts))
			}
		}
	}
	if loaded == 0 || loaded == offered {
		t.Errorf("%d of %d cuts were loaded, want some but not all", loaded, offered)
	}
	t.Logf("%d of %d cuts were loaded", loaded, offered)
}

// Whatever the first solve knew of costs, required nodes, lengths and good
// tours must not be in its cuts.
func TestStoredCutsUnderOtherCostsEqualEnumeration(t *testing.T) {
	loaded := 0
	for seed := range cases(400) {
		n := 5 + int(seed%7)
		first, second := oracle.Instance(seed, n), oracle.Instance(seed+1<<32, n)
		second.Depot, second.Target, second.Capacity, second.MinLoad = first.Depot, first.Target, first.Capacity, first.MinLoad
		for i := range second.Nodes {
			second.Nodes[i].Demand = first.Nodes[i].Demand
		}
		if second.Validate() != nil {
			continue
		}
		options := withStore(newMapStore(false))
		options.Families = []string{"all"}
		solve(t, first, options)
		r := solve(t, second, options)
		if want := oracle.Optimum(second); !oracle.Agree(r.Objective, want) {
			t.Fatalf("seed %d: %v with %d stored cuts, want %v", seed, r.Objective, r.CachedCuts, want)
		}
		loaded += r.CachedCuts
	}
	if loaded == 0 {
		t.Error("no cut was ever loaded")
	}
}

func TestInvalidStoredCutsAreRejected(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 12, Seed: 1, Capacity: 100, Layout: generate.Clustered})
	want := solve(t, inst, withStore(nil))
	a, b := want.Tour[1], want.Tour[2]
	store := newMapStore(true)
	store.Save(t.Context(), [32]byte{}, []separation.Cut{
		// The first would cut off the best tour.
		{Family: separation.Cover, Nodes: []int{min(a, b), max(a, b)}, Weights: []int{1, 1}, Limit: 1},
		{Family: separation.Path, Nodes: []int{a, b, a}},
		{Family: separation.GSEC, Sets: [][]int{{0, 1}}, Nodes: []int{1}},
		{Family: separation.GSEC, Sets: [][]int{{1, 2}}, Nodes: []int{3}},
		{Family: separation.GLM, Sets: [][]int{{1, 12}}},
		{Family: separation.MinLoad, Sets: [][]int{{1}}},
		{Family: 200},
		// Only this one is valid.
		{Family: separation.GSEC, Sets: [][]int{{1, 2}}, Nodes: []int{1}},
	})
	if r := solve(t, inst, withStore(store)); r.CachedCuts != 1 || r.Objective != want.Objective {
		t.Errorf("%v with %d stored cuts, want %v with 1", r.Objective, r.CachedCuts, want.Objective)
	}
}

func TestStoredCutsSaveRootRounds(t *testing.T) {
	var cold, again, coldChanged, changed int
	for seed := range uint64(6) {
		inst := generated(t, generate.Options{Nodes: 30, Seed: seed, Capacity: 150, Layout: generate.Clustered})
		options := withStore(newMapStore(false))
		compare := func(without, with *int) {
			want, got := solve(t, inst, withStore(nil)), solve(t, inst, options)
			if !oracle.Agree(got.Objective, want.Objective) {
				t.Errorf("seed %d: %v, want %v", seed, got.Objective, want.Objective)
			}
			*without, *with = *without+want.RootRounds, *with+got.RootRounds
		}
		solve(t, inst, options)
		compare(&cold, &again)
		rng := rand.New(rand.NewPCG(seed, 0))
		for i := range inst.Nodes {
			inst.Nodes[i].Prize *= 0.9 + 0.2*rng.Float64()
		}
		compare(&coldChanged, &changed)
	}
	if again >= cold || changed >= coldChanged {
		t.Errorf("root rounds went from %d to %d, and with other prizes from %d to %d", cold, again, coldChanged, changed)
	}
}

func TestAPricerLeavesItsCutsToTheNext(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 30, Seed: 2, Capacity: 150, Layout: generate.Clustered})
	price := func(store cptp.CutStore, scale float64) *cptp.Response {
		pricer, err := cptp.NewPricer(inst, withStore(store))
		if err != nil {
			t.Fatal(err)
		}
		defer pricer.Close(t.Context())
		request := cptp.Request{MaxColumns: 1}
		for _, node := range inst.Nodes {
			request.Duals = append(request.Duals, scale*node.Prize)
		}
		out, err := pricer.Price(t.Context(), request)
		if err != nil {
			t.Fatal(err)
		}
		return out
	}
	store := newMapStore(false)
	price(store, 1)
	if want, got := price(nil, 0.95), price(store, 0.95); got.CachedCuts == 0 || !got.Proven || !oracle.Agree(got.Bound, want.Bound) {
		t.Errorf("%v with %d stored cuts, want %v", got.Bound, got.CachedCuts, want.Bound)
	}
}

func TestAStoreKeepsTheTourAndAFalseOneDoesNoHarm(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 60, Seed: 3})
	store := newMapStore(true)
	first, err := cptp.Solve(t.Context(), inst, withStore(store))
	if err != nil {
		t.Fatal(err)
	}
	saved := store.cuts[[32]byte{}]
	if want := first.Tour[1 : len(first.Tour)-1]; saved[0].Family != separation.Tour || !slices.Equal(saved[0].Nodes, want) {
		t.Fatalf("the first entry is %v, want the tour %v", saved[0], want)
	}
	for _, nodes := range [][]int{nil, {0}, {-1, 2}, {60}, {5, 5, 7, 5}, saved[0].Nodes} {
		store.cuts[[32]byte{}] = []separation.Cut{{Family: separation.Tour, Nodes: nodes}}
		if r, err := cptp.Solve(t.Context(), inst, withStore(store)); err != nil || r.Status != cptp.Optimal || r.Objective != first.Objective {
			t.Errorf("after the tour %v: %+v, %v", nodes, r, err)
		}
	}
}
