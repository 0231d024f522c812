package cptp_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// admitted returns all elementary tours of a request, by trying every order.
func admitted(inst *cptp.Instance, r cptp.Request) (all []cptp.Column) {
	oracle.Orders(inst, func(tour []int) {
		if value := oracle.ReducedCost(inst, r, tour); !math.IsInf(value, 1) {
			all = append(all, cptp.Column{Tour: tour, ReducedCost: value})
		}
	})
	return all
}

// leastBySet returns the least reduced cost of each customer set, sorted.
func leastBySet(all []cptp.Column) []float64 {
	best := map[string]float64{}
	for _, c := range all {
		if old, ok := best[setOf(c.Tour)]; !ok || c.ReducedCost < old {
			best[setOf(c.Tour)] = c.ReducedCost
		}
	}
	return slices.Sorted(maps.Values(best))
}

func TestRowsPairsAndArcsEqualEnumeration(t *testing.T) {
	columns := 0
	for seed := range cases(150) {
		inst, rng := awkward(seed, 3+int(seed%5)), rand.New(rand.NewPCG(seed, 5))
		p := newPricer(t, inst, cptp.Options{Engine: engines[seed/5%3], Threads: 1})
		for call := range 4 {
			r := oracle.WithExtras(rng, inst, withMemories(rng, inst, oracle.Request(rng, inst)))
			want := leastBySet(admitted(inst, r))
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

// checkWalks compares ng-routes with the least reduced cost of an elementary tour.
func checkWalks(inst *cptp.Instance, r cptp.Request, out *cptp.Response, least float64) error {
	first := *r.Threshold
	for k, c := range out.Columns {
		if value := oracle.ReducedCost(inst, r, c.Tour); !oracle.Agree(value, c.ReducedCost) || c.ReducedCost >= *r.Threshold || k > 0 && c.ReducedCost < out.Columns[k-1].ReducedCost {
			return fmt.Errorf("column %d is worth %v, or is out of place", k, value)
		}
		first = min(first, c.ReducedCost)
	}
	switch {
	case out.Bound > least && !oracle.Agree(out.Bound, least), len(out.Columns) > r.MaxColumns:
		return fmt.Errorf("too many columns, or the bound is above %v", least)
	case out.Proven && !oracle.Agree(out.Bound, first):
		return fmt.Errorf("the bound of a proof is not %v", first)
	case !out.Proven && out.StopReason != cptp.StopPrecision && (r.Mode == cptp.Exact || r.Mode == cptp.Fast && len(out.Columns) == 0):
		return fmt.Errorf("no proof")
	}
	return nil
}

func TestNgRoutesAreFeasibleAndBoundAllTours(t *testing.T) {
	below := 0
	for seed := range cases(300) {
		inst, rng := awkward(seed, 3+int(seed%5)), rand.New(rand.NewPCG(seed, 6))
		p := newPricer(t, inst, cptp.Options{Threads: 1 + int(seed%2)})
		for call := range 4 {
			r := withMemories(rng, inst, oracle.Request(rng, inst))
			if call%2 == 1 {
				r = oracle.WithExtras(rng, inst, r)
			}
			least := slices.Min(append(leastBySet(admitted(inst, r)), math.Inf(1)))
			size := rng.IntN(7)
			r.Neighbours = p.Neighbours(size)
			for _, r.Mode = range modes[:3] {
				out := price(t, p, r)
				if err := checkWalks(inst, r, out, least); err != nil {
					t.Fatalf("seed %d, call %d: %v\n%+v\n%+v", seed, call, err, r, out)
				}
				if out.Proven && len(out.Columns) > 0 && !oracle.Agree(out.Bound, least) {
					below++
					if size >= len(inst.Nodes)-2 {
						t.Fatalf("seed %d, call %d: full memories give %+v, want %v", seed, call, out, least)
					}
				}
			}
		}
	}
	if below == 0 {
		t.Error("no ng-route was better than all tours")
	}
}

// Each call eliminates among the arcs that the one before has left, under other duals.
func TestEliminatedArcsKeepEveryTourBelowTheThresholds(t *testing.T) {
	lost, ranged := 0, 0
	for seed := range cases(200) {
		inst, rng := awkward(seed, 6+int(seed%2)), rand.New(rand.NewPCG(seed, 7))
		p := newPricer(t, inst, cptp.Options{Engine: engines[seed%3], Threads: 1 + int(seed/2%2)})
		var arcs *cptp.Arcs
		kept := admitted(inst, cptp.Request{Duals: prizes(inst)})
		for call := 0; call < 3 && len(kept) > 0; call++ {
			r := withMemories(rng, inst, oracle.Request(rng, inst))
			if seed%4 == 0 {
				r = oracle.WithExtras(rng, inst, r)
			}
			var values []float64
			for k := range kept {
				kept[k].ReducedCost = oracle.ReducedCost(inst, r, kept[k].Tour)
				values = append(values, kept[k].ReducedCost)
			}
			slices.Sort(values)
			r.Arcs, r.Threshold = arcs, cptp.Limit(values[len(values)/3]+math.Pi/1000)
			for _, r.Neighbours = range [][][]int{nil, p.Neighbours(rng.IntN(3))} {
				for _, r.Mode = range modes[:2] {
					if err := checkWalks(inst, r, price(t, p, r), values[0]); err != nil {
						t.Fatalf("seed %d, call %d: %v\n%+v", seed, call, err, r)
					}
				}
			}
			r.Mode, r.MaxColumns = cptp.Pool, 1
			if arcs = price(t, p, r).Arcs; arcs == nil {
				break
			}
			left := map[[2]int]bool{}
			for from, to := range arcs.All() {
				left[[2]int{from, to}] = true
			}
			kept = slices.DeleteFunc(kept, func(c cptp.Column) bool {
				whole := true
				for k, v := range c.Tour[1:] {
					whole = whole && left[[2]int{c.Tour[k], v}]
				}
				switch allowed := arcs.Allows(c.Tour); {
				case len(c.Tour) < 4:
				case allowed && !whole, !allowed && c.ReducedCost < *r.Threshold:
					t.Fatalf("seed %d, call %d: allowed is %v for %+v\n%+v", seed, call, allowed, c, r)
				case !whole:
					lost++
				case !allowed:
					ranged++
				}
				return c.ReducedCost >= *r.Threshold
			})
		}
	}
	if lost == 0 || ranged == 0 {
		t.Errorf("%d tours lost an arc, and %d only a range", lost, ranged)
	}
}

func TestWorkLimitStopsAtTheSamePoint(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 60, Seed: 3, Prizes: generate.Duals})
	for _, mode := range []cptp.Mode{cptp.Exact, cptp.Pool} {
		var work [2]int64
		for k := range work {
			p := newPricer(t, inst, cptp.Options{Threads: 1})
			out := price(t, p, cptp.Request{Duals: prizes(inst), Neighbours: p.Neighbours(8), Mode: mode, WorkLimit: 200000})
			if work[k] = out.Work; out.Proven || out.Complete || out.StopReason != cptp.StopWorkLimit {
				t.Errorf("%s: %+v", mode, out)
			}
		}
		if work[0] != work[1] {
			t.Errorf("%s: the work was %v", mode, work)
		}
	}
}
