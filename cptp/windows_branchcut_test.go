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
