package cptp_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

func TestOneThreadPricesAlikeEveryTime(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 25, Seed: 4, Prizes: generate.Duals, Capacity: 100})
	for _, engine := range engines {
		options, rng := cptp.Options{Engine: engine, Threads: 1, Seed: 9}, rand.New(rand.NewPCG(1, 6))
		first, second := newPricer(t, inst, options), newPricer(t, inst, options)
		for call, mode := range []cptp.Mode{cptp.Heuristic, cptp.Exact, cptp.Fast, cptp.Enumerate, cptp.Exact} {
			r := cptp.Request{Duals: prizes(inst), Mode: mode, MaxColumns: 10}
			for v := range r.Duals {
				r.Duals[v] += 8 * rng.Float64()
			}
			a, b := price(t, first, r), price(t, second, r)
			if a.Elapsed = b.Elapsed; len(a.Columns) == 0 || !reflect.DeepEqual(a, b) {
				t.Errorf("%s, call %d: %+v, then %+v", engine, call, a, b)
			}
		}
	}
}

func TestSeedsAndThreadsLeaveTheOptimum(t *testing.T) {
	options := generate.Options{Nodes: 35, Seed: 5, Prizes: generate.Duals, Capacity: 110}
	inst := generated(t, options)
	want := solve(t, inst, cptp.Options{Threads: 1}).Objective
	for _, engine := range engines {
		for seed := range uint64(3) {
			r := solve(t, inst, cptp.Options{Engine: engine, Seed: seed + 1, Threads: 1 << seed})
			if r.Status != cptp.Optimal || !oracle.Agree(r.Objective, want) {
				t.Errorf("%s, seed %d: %s %v, want %v", engine, seed+1, r.Status, r.Objective, want)
			}
		}
	}
	if !reflect.DeepEqual(inst, generated(t, options)) {
		t.Error("solving changed the instance")
	}
}
