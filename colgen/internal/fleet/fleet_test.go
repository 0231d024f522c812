package fleet_test

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
	"github.com/prizetour/prizetour/cptp"
)

func agree(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-9 }

// givenValue judges a tour of one type on the given instance, by cptp.Verify.
func givenValue(given *cptp.Instance, rules fleet.Rules, typ int, tour []int) float64 {
	inst, vehicle := *given, cptp.VehicleType{Depot: given.Depot}
	if given.Fleet != nil {
		vehicle = given.Fleet[typ]
	}
	inst.Fleet, inst.Depot = nil, vehicle.Depot
	inst.Capacity, inst.MaxLength = cmp.Or(vehicle.Capacity, inst.Capacity), cmp.Or(vehicle.MaxLength, inst.MaxLength)
	inst.Nodes, inst.ExtraLoads = slices.Clone(inst.Nodes), nil
	for _, l := range given.ExtraLoads {
		inst.ExtraLoads = append(inst.ExtraLoads, cptp.ExtraLoad{Demands: l.Demands, Capacity: l.CapacityOf(typ)})
	}
	for v := range inst.Nodes {
		inst.Nodes[v].Required = false
		if !rules.Team || v == tour[0] || v == tour[len(tour)-1] {
			inst.Nodes[v].Prize = 0
		}
	}
	totals, err := cptp.Verify(&inst, tour)
	if err != nil {
		return math.Inf(1)
	}
	return vehicle.FixedCost + cmp.Or(vehicle.CostFactor, 1)*totals.Cost - totals.Prize
}

// pricedValue judges a route on the instance of its pricer.
func pricedValue(p *fleet.Problem, inst *cptp.Instance, r fleet.Route) float64 {
	tour := slices.Concat([]int{0}, r.Stops, []int{0})
	if inst.Target != nil {
		tour[len(tour)-1] = p.N
	}
	totals, err := cptp.Verify(inst, tour)
	if err != nil {
		return math.Inf(1)
	}
	value := totals.Objective + p.Types[r.Type].Fixed
	for _, v := range r.Stops {
		value -= p.Prize[v]
	}
	return value
}

func TestRoutesAreThoseThatVerifyAccepts(t *testing.T) {
	var accepted, refused int
	for seed := range uint64(2000) {
		given, rules := fleettest.Random(seed, 1+int(seed%5))
		if err := given.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		p := fleet.New(given, rules)
		p.Rank = nil
		for typ := range p.Types {
			inst := fleet.New(given, rules).Instance(typ)
			fleettest.Sequences(p, func(stops []int) {
				r := fleet.Route{Type: typ, Stops: stops}
				got, want, priced := p.RouteValue(r), givenValue(given, rules, typ, p.Tour(r)), pricedValue(p, inst, r)
				if !agree(got, want) || !agree(priced, want) {
					t.Fatalf("seed %d, %v: the value is %v and the pricer's %v, want %v", seed, r, got, priced, want)
				}
				if math.IsInf(want, 1) {
					refused++
				} else {
					accepted++
				}
				r.Stops = slices.Clone(stops)
				slices.Reverse(r.Stops)
				if p.Symmetric && !agree(p.RouteValue(r), got) {
					t.Fatalf("seed %d: %v differs from its reverse", seed, r)
				}
			})
		}
	}
	if min(accepted, refused) < 5000 {
		t.Errorf("%d routes were accepted and %d refused", accepted, refused)
	}
}

func TestPricersRankCustomersAsTheProblemDoes(t *testing.T) {
	for seed := range uint64(1000) {
		p := fleet.New(fleettest.Random(seed, 6))
		if p.Rank == nil {
			continue
		}
		for typ := range p.Types {
			cost := p.Instance(typ).Costs[0]
			for v := 2; v < p.N; v++ {
				for u := 1; u < v; u++ {
					if cost[u] <= cost[v] != (p.Rank[u] < p.Rank[v]) {
						t.Fatalf("seed %d: the ranks are %v for the costs %v", seed, p.Rank, cost)
					}
				}
			}
		}
	}
}

func TestReasonsAreProofs(t *testing.T) {
	var reasons []string
	for seed := range uint64(6000) {
		p := fleet.New(fleettest.Random(seed, 1+int(seed%6)))
		if reason := p.WhyInfeasible(); reason != "" {
			reasons = append(reasons, reason)
			if optimum := fleettest.Optimum(p); !math.IsInf(optimum, 1) {
				t.Fatalf("seed %d has a solution of %v, although %s", seed, optimum, reason)
			}
		}
	}
	all := strings.Join(reasons, "\n")
	for _, part := range []string{"above the capacity", "more vehicles", "has room for", "needs at least", "can carry", "are missing", "in time", "length limit"} {
		if !strings.Contains(all, part) {
			t.Errorf("no reason said %q", part)
		}
	}
}

func TestNoRouteHasAnUnreachableCustomer(t *testing.T) {
	unreachable := 0
	for seed := range uint64(1000) {
		p := fleet.New(fleettest.Random(seed, 5))
		reachable := p.Reachable()
		unreachable += p.N - 1 - len(reachable)
		fleettest.Sequences(p, func(stops []int) {
			if !slices.ContainsFunc(stops, func(v int) bool { return !slices.Contains(reachable, v) }) {
				return
			}
			for typ := range p.Types {
				if r := (fleet.Route{Type: typ, Stops: stops}); !math.IsInf(p.RouteValue(r), 1) {
					t.Fatalf("seed %d: %v is a route, but only %v are reachable", seed, r, reachable)
				}
			}
		})
	}
	if unreachable == 0 {
		t.Error("every customer was reachable")
	}
}

func TestPlainInstanceHasTheDepotFirstAndNoTimes(t *testing.T) {
	given := &cptp.Instance{Nodes: []cptp.Node{{X: 3, Demand: 1, Prize: 5}, {}, {Y: 4, Required: true}}, Depot: 1, Capacity: new(2.0)}
	p := fleet.New(given, fleet.Rules{Vehicles: 2})
	want := &cptp.Instance{
		Nodes:    []cptp.Node{{ID: "2"}, {ID: "1", X: 3, Demand: 1}, {ID: "3", Y: 4}},
		Costs:    [][]float64{{0, 3, 4}, {3, 0, 5}, {4, 5, 0}},
		Capacity: given.Capacity,
	}
	if got := p.Instance(0); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := fleettest.Optimum(p); got != 14 || !p.Symmetric {
		t.Errorf("two routes cost %v, want 14; symmetric: %v", got, p.Symmetric)
	}
}
