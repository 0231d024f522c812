package ruin

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
)

func never() bool { return false }

// A record checks that each solution is one, and better than the last.
type record struct {
	t     *testing.T
	p     *fleet.Problem
	best  []fleet.Route
	value float64
}

func newRecord(t *testing.T, p *fleet.Problem) *record {
	return &record{t: t, p: p, value: math.Inf(1)}
}

func (r *record) found(routes []fleet.Route) {
	value := r.p.Value(routes)
	if value >= r.value {
		r.t.Fatalf("%v of value %v follows a solution of %v", routes, value, r.value)
	}
	r.best, r.value = routes, value
}

func TestFindsTheOptimaOfTinyProblems(t *testing.T) {
	var solvable, missed int
	for seed := range uint64(1500) {
		p := fleet.New(fleettest.Random(seed, 1+int(seed%8)))
		want := fleettest.Optimum(p)
		s, r := New(p, seed, never), newRecord(t, p)
		for run := 0; run < 4 && r.value > want+1e-9 || run == 0; run++ {
			s.Run(r.best, 1e5<<(2*run), r.found)
		}
		if !math.IsInf(want, 1) {
			solvable++
		}
		if r.value < want-1e-9 {
			t.Fatalf("seed %d: %v is below the optimum %v", seed, r.value, want)
		}
		if r.value > want+1e-9 {
			t.Logf("seed %d: %v, want %v", seed, r.value, want)
			missed++
		}
	}
	if solvable < 750 || missed > solvable/200 {
		t.Errorf("missed %d of %d optima", missed, solvable)
	}
}

func TestRoutesAreFeasibleDistinctAndHoldTheBest(t *testing.T) {
	name := func(r fleet.Route) string { return fmt.Sprint(r.Type, slices.Sorted(slices.Values(r.Stops))) }
	total := 0
	for seed := range uint64(150) {
		p := fleet.New(fleettest.Random(seed, 20))
		s, r := New(p, seed, never), newRecord(t, p)
		s.Run(nil, 1e6, r.found)
		values := map[string]float64{}
		for _, route := range s.Routes() {
			if _, twice := values[name(route)]; twice || math.IsInf(p.RouteValue(route), 1) {
				t.Fatalf("seed %d: %v is infeasible or listed twice", seed, route)
			}
			values[name(route)] = p.RouteValue(route)
		}
		for _, route := range r.best {
			if value, ok := values[name(route)]; !ok || value > p.RouteValue(route)+1e-9 {
				t.Fatalf("seed %d: %v of the best solution is not listed", seed, route)
			}
		}
		total += len(values)
	}
	if total < 1000 {
		t.Errorf("there were only %d routes", total)
	}
}

func TestRunsRepeatAndStartFromTheirRoutes(t *testing.T) {
	for seed := range uint64(100) {
		p := fleet.New(fleettest.Random(seed, 20))
		first, second := newRecord(t, p), newRecord(t, p)
		New(p, seed, never).Run(nil, 5e5, first.found)
		New(p, seed, never).Run(nil, 5e5, second.found)
		if !reflect.DeepEqual(first.best, second.best) {
			t.Fatalf("seed %d: %v, then %v", seed, first.best, second.best)
		}
		stopped := newRecord(t, p)
		New(p, seed, func() bool { return true }).Run(first.best, math.MaxInt64, stopped.found)
		if stopped.value > first.value {
			t.Fatalf("seed %d: a start of %v gave %v", seed, first.value, stopped.value)
		}
	}
}
