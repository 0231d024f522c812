package ruin

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
	"github.com/prizetour/prizetour/cptp"
)

func never() bool { return false }

// A witness checks that each solution is one, and better than the last.
type witness struct {
	t     *testing.T
	p     *fleet.Problem
	best  []fleet.Route
	value float64
}

func newWitness(t *testing.T, p *fleet.Problem) *witness {
	return &witness{t: t, p: p, value: math.Inf(1)}
}

func (r *witness) found(routes []fleet.Route) {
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
		s, r := New(p, seed, never), newWitness(t, p)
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
		s, r := New(p, seed, never), newWitness(t, p)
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
		first, second := newWitness(t, p), newWitness(t, p)
		New(p, seed, never).Run(nil, 5e5, first.found)
		New(p, seed, never).Run(nil, 5e5, second.found)
		if !reflect.DeepEqual(first.best, second.best) {
			t.Fatalf("seed %d: %v, then %v", seed, first.best, second.best)
		}
		stopped := newWitness(t, p)
		New(p, seed, func() bool { return true }).Run(first.best, math.MaxInt64, stopped.found)
		if stopped.value > first.value {
			t.Fatalf("seed %d: a start of %v gave %v", seed, first.value, stopped.value)
		}
	}
}

// packed returns customers that fill exactly that many vehicles, five in each.
func packed(seed uint64, vehicles int) *fleet.Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	inst := &cptp.Instance{Nodes: []cptp.Node{{}}, Capacity: new(100.0)}
	for range vehicles {
		cuts := append(rng.Perm(100)[:4], 0, 100)
		slices.Sort(cuts)
		for k := range 5 {
			inst.Nodes = append(inst.Nodes, cptp.Node{X: rng.Float64(), Y: rng.Float64(), Demand: float64(cuts[k+1] - cuts[k])})
		}
	}
	return fleet.New(inst, fleet.Rules{Vehicles: vehicles})
}

func TestFillsAFleetThatHasNoRoomToSpare(t *testing.T) {
	for seed := range uint64(5) {
		p := packed(seed, 8)
		r := newWitness(t, p)
		if New(p, seed, never).Run(nil, 4e7, r.found); r.best == nil {
			t.Errorf("seed %d: no solution", seed)
		}
	}
}

func TestStartsFromTooFewRoutesAndTooMany(t *testing.T) {
	inst := &cptp.Instance{Nodes: []cptp.Node{{}, {X: 1}, {X: 2}, {X: 3}, {X: 4}}}
	p := fleet.New(inst, fleet.Rules{Vehicles: 3})
	for _, from := range [][]fleet.Route{
		{{Stops: []int{1, 2, 3, 4}}},
		{{Stops: []int{1}}, {Stops: []int{2}}, {Stops: []int{3}}, {Stops: []int{4}}},
	} {
		r := newWitness(t, p)
		if New(p, 0, never).Run(from, 1e6, r.found); r.value != 14 {
			t.Errorf("from %v: %v of value %v, want 14", from, r.best, r.value)
		}
	}
}

func TestStopsWhenAskedOnManyRoutes(t *testing.T) {
	p := fleet.New(packed(1, 80).Instance(0), fleet.Rules{})
	var s *Search
	var polls int
	var last, longest int64
	s = New(p, 0, func() bool {
		if polls > 0 {
			longest = max(longest, s.annealer.plan.work-last)
		}
		last = s.annealer.plan.work
		polls++
		return polls > 100
	})
	r := newWitness(t, p)
	s.Run(nil, math.MaxInt64, r.found)
	if len(r.best) < 80 || polls > 102 || longest > 4*roundWork {
		t.Errorf("%d routes after %d polls, up to %d apart", len(r.best), polls, longest)
	}
}

// The sums that a step updates must be those of its trips, or it accepts the wrong steps.
func TestStepsKeepThePlanConsistent(t *testing.T) {
	for seed := range uint64(200) {
		a := &New(fleet.New(fleettest.Random(seed, 30)), seed, never).annealer
		if !a.g.canServeAll() || len(a.g.customers) == 0 {
			continue
		}
		a.feasible = func(*plan, float64) {}
		a.start(nil, false)
		for step := range 100 {
			before := a.plan.routes()
			if a.mover.step(a.g.unit.cost) {
				checkPlan(t, a.plan)
				a.plan.keep()
			} else if a.plan.undo(); !reflect.DeepEqual(a.plan.routes(), before) {
				t.Fatalf("seed %d, step %d: %v was undone to %v", seed, step, before, a.plan.routes())
			}
		}
	}
}

func checkPlan(t *testing.T, p *plan) {
	t.Helper()
	count, slotOf := make([]int, len(p.count)), make([]*slot, p.g.N)
	for _, s := range p.trips {
		if s.size() == 0 {
			continue
		}
		count[s.index]++
		for _, at := range s.customers() {
			slotOf[at.node] = s
		}
		var fresh trip
		fresh.copyFrom(&s.trip)
		fresh.measure(p.g)
		w := prices{1, 1, 1}
		if math.Abs(w.of(&fresh)-w.of(&s.trip)) > 1e-4 || count[s.index] > s.Most {
			t.Fatalf("the trip %+v should be %+v, and is number %d of its type", s.trip, fresh, count[s.index])
		}
		within := s.overload(0, 0) == 0 && s.timeExcess() == 0 && !p.g.hasMissing(s.travel)
		if within == math.IsInf(p.g.RouteValue(s.route()), 1) {
			t.Fatalf("the trip %+v has the value %v", s.trip, p.g.RouteValue(s.route()))
		}
	}
	if !slices.Equal(count, p.count) || !slices.Equal(slotOf, p.slotOf) || p.total > p.g.Most {
		t.Fatalf("%v does not match its counts %v or its customers' slots", p.routes(), p.count)
	}
}

func TestChildrenAreDisjointRoutes(t *testing.T) {
	children := 0
	for seed := range uint64(100) {
		p := fleet.New(fleettest.Random(seed, 20))
		g, family, rng := newGraph(p), population{size: 3}, random(seed)
		for k := range uint64(4) {
			r := newWitness(t, p)
			New(p, k, never).Run(nil, 1e5, r.found)
			family.add(g, r.best, 0)
		}
		for k := 0; k < 10 && len(family.members) > 1; k++ {
			var stops []int
			for _, r := range family.child(g, &rng) {
				stops = append(stops, r.Stops...)
			}
			slices.Sort(stops)
			if len(slices.Compact(slices.Clone(stops))) < len(stops) {
				t.Fatalf("seed %d: a child visits %v", seed, stops)
			}
			children++
		}
	}
	if children < 100 {
		t.Errorf("there were only %d children", children)
	}
}

func TestLongRunsBreedToTheOptimum(t *testing.T) {
	for seed := range uint64(100) {
		p := fleet.New(fleettest.Random(seed, 6))
		r := newWitness(t, p)
		New(p, seed, never).Run(nil, 1e7, r.found)
		if want := fleettest.Optimum(p); r.value > want+1e-9 {
			t.Errorf("seed %d: %v, want %v", seed, r.value, want)
		}
	}
}

func TestPoolKeepsTheRoutesOfTheBestSolutions(t *testing.T) {
	g := newGraph(fleet.New(&cptp.Instance{Nodes: make([]cptp.Node, 200)}, fleet.Rules{}))
	p, o := newPlan(g), newPool()
	for u := 1; u < g.N; u++ {
		for v := 1; v < u; v++ {
			p.load([]fleet.Route{{Stops: []int{u, v}}})
			o.note(p, float64(-u))
		}
	}
	routes := o.routes()
	if len(routes) != poolSize || len(o.entries) >= 2*poolSize || routes[0].Stops[0] != 199 || routes[poolSize-1].Stops[0] != 178 {
		t.Errorf("%d routes of %d, from %v to %v", len(routes), len(o.entries), routes[0], routes[len(routes)-1])
	}
}

// BenchmarkRun shows how near a unit of work is to a nanosecond.
func BenchmarkRun(b *testing.B) {
	const work = 1e8
	p := fleet.New(packed(1, 30).Instance(0), fleet.Rules{})
	b.ReportAllocs()
	for b.Loop() {
		New(p, 0, never).Run(nil, work, func([]fleet.Route) {})
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/work, "ns/work")
}
