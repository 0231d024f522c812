package colgen_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// twoDepots has nodes at 0 to 5 on a line, each with demand 2 and prize 10. Its
// depots are the outer two, and the first has two types.
func twoDepots() *cptp.Instance {
	inst := &cptp.Instance{Capacity: cptp.Limit(4), Fleet: []cptp.VehicleType{
		{Depot: 0, Count: 1, FixedCost: 7},
		{Depot: 5, Capacity: cptp.Limit(6), MaxLength: cptp.Limit(6), CostFactor: 1.5},
		{Depot: 0, Capacity: cptp.Limit(2)},
	}}
	for v := range 6 {
		inst.Nodes = append(inst.Nodes, cptp.Node{X: float64(v), Demand: 2, Prize: 10})
	}
	return inst
}

func TestVerifyPlanAddsUpAMixedFleet(t *testing.T) {
	inst := twoDepots()
	inst.Speed, inst.Nodes[5].Earliest, inst.Nodes[4].Earliest, inst.Nodes[4].Service = 2, 10, 20, 3
	plan := colgen.Plan{Routes: [][]int{{0, 1, 0}, {5, 4, 3, 2, 5}}, VehicleTypes: []int{0, 1}}
	got, err := colgen.VerifyPlan(inst, plan, colgen.Options{})
	if err != nil || got.Objective != 18 || got.Travel != 11 || got.Fixed != 7 || got.Prize != 0 {
		t.Fatalf("%+v, %v", got, err)
	}
	want := colgen.RouteTotals{Type: 1, Objective: 9, Travel: 9, Load: 6, Length: 6, Schedule: []cptp.Stop{
		{Node: 5, Arrival: 10, Start: 10, Departure: 10},
		{Node: 4, Arrival: 10.5, Start: 20, Departure: 23, Load: 2},
		{Node: 3, Arrival: 23.5, Start: 23.5, Departure: 23.5, Load: 4},
		{Node: 2, Arrival: 24, Start: 24, Departure: 24, Load: 6},
		{Node: 5, Arrival: 25.5, Start: 25.5, Departure: 25.5, Load: 6},
	}}
	if !reflect.DeepEqual(got.Routes[1], want) {
		t.Errorf("%+v", got.Routes[1])
	}
}

func TestATeamCollectsOnlyItsCustomersPrizes(t *testing.T) {
	inst, team := twoDepots(), colgen.Options{Team: true, Vehicles: 2}
	got, err := colgen.VerifyPlan(inst, colgen.Plan{Routes: [][]int{{5, 4, 5}}}, team)
	if err != nil || got.Objective != 3-10 || got.Routes[0].Type != 1 || !slices.Equal(got.Unvisited, []int{1, 2, 3}) {
		t.Errorf("%+v, %v", got, err)
	}
	if objective, err := colgen.Verify(inst, nil, team); objective != 0 || err != nil {
		t.Errorf("no routes: %v, %v", objective, err)
	}
	inst.Fleet, inst.Target, inst.FreeTravel, inst.AllowEmpty, inst.Capacity = nil, new(5), true, true, cptp.Limit(8)
	got, err = colgen.VerifyPlan(inst, colgen.Plan{Routes: [][]int{{0, 2, 1, 5}, {0, 4, 5}}}, team)
	if err != nil || got.Objective != -30 || got.Routes[0].Length != 7 || got.Routes[0].Load != 8 {
		t.Errorf("paths: %+v, %v", got, err)
	}
}

func TestVerifyPlanNamesEachFault(t *testing.T) {
	type input struct {
		*cptp.Instance
		colgen.Plan
		colgen.Options
	}
	team := func(spoil func(*input)) func(*input) {
		return func(in *input) { in.Team = true; spoil(in) }
	}
	for fault, spoil := range map[string]func(*input){
		"":                              func(*input) {},
		"load 4 is above the capacity":  func(in *input) { in.VehicleTypes[0] = 2 },
		"length 4 is above the limit 3": func(in *input) { in.Fleet[1].MaxLength = cptp.Limit(3) },
		"length 4 is above the limit 2": func(in *input) { in.MaxLength = cptp.Limit(2) },
		"below the least load":          func(in *input) { in.MinLoad = 5 },
		"start and end at node 6":       func(in *input) { in.VehicleTypes[0] = 1 },
		"type is 3":                     func(in *input) { in.VehicleTypes[0] = 3 },
		"1 vehicle types for 2 routes":  func(in *input) { in.VehicleTypes = []int{0} },
		"types [0 2] share its depot":   func(in *input) { in.VehicleTypes = nil },
		"has no fleet":                  func(in *input) { in.Fleet = nil },
		"whose count is 1":              func(in *input) { in.Routes[1], in.VehicleTypes[1] = []int{0, 3, 4, 0}, 0 },
		"node 6, which is no customer":  func(in *input) { in.Routes[0][2] = 5 },
		"route 2: it has no customer":   func(in *input) { in.Routes[1] = []int{5, 5} },
		"route 2: it must start":        func(in *input) { in.Routes[1] = nil },
		"node 4 is reached at 2":        func(in *input) { in.Nodes[3].Latest = cptp.Limit(1) },
		"node 6 is reached at 4":        func(in *input) { in.Nodes[5].Latest = cptp.Limit(3) },
		"node 2 is reached at 9": func(in *input) {
			in.Times, in.Nodes[1].Latest = slices.Repeat([][]float64{slices.Repeat([]float64{9}, 6)}, 6), cptp.Limit(8)
		},
		"2 routes for 3":          func(in *input) { in.Options.Vehicles = 3 },
		"2 routes for 1":          team(func(in *input) { in.Options.Vehicles = 1 }),
		"node 3 is forbidden":     team(func(in *input) { in.Nodes[2].Forbidden = true }),
		"required node 3":         team(func(in *input) { in.Nodes[2].Required, in.Routes[0] = true, []int{0, 1, 0} }),
		"least prize":             team(func(in *input) { in.MinPrize = cptp.Limit(1) }),
		"quota":                   team(func(in *input) { in.QuotaOnly = true }),
		"can have no target":      team(func(in *input) { in.Target = new(2) }),
		"several depots":          func(in *input) { in.Pyramidal = true },
		"with time windows":       func(in *input) { in.Pyramidal, in.Nodes[1].Earliest = true, 1 },
		"type 1: the fixed cost ": func(in *input) { in.Fleet[1].FixedCost = -1 },
	} {
		in := input{Instance: twoDepots(), Plan: colgen.Plan{Routes: [][]int{{0, 1, 2, 0}, {5, 4, 3, 5}}, VehicleTypes: []int{0, 1}}}
		spoil(&in)
		_, err := colgen.VerifyPlan(in.Instance, in.Plan, in.Options)
		if (err == nil) != (fault == "") || err != nil && !strings.Contains(err.Error(), fault) {
			t.Errorf("%q: %v", fault, err)
		}
	}
}
