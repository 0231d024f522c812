package colgen

import (
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

// onALine has customers of demand 2 at 1, 2, 3 and 4 from the depot.
func onALine(capacity float64) *cptp.Instance {
	inst := &cptp.Instance{Capacity: &capacity}
	for v := range 5 {
		inst.Nodes = append(inst.Nodes, cptp.Node{X: float64(v), Demand: 2})
	}
	return inst
}

func TestVerifyNamesEachFault(t *testing.T) {
	inst, options := onALine(6), Options{Vehicles: 2, Pyramidal: true}
	if cost, err := Verify(inst, [][]int{{0, 1, 0}, {0, 2, 4, 3, 0}}, options); cost != 10 || err != nil {
		t.Errorf("%v, %v", cost, err)
	}
	for fault, routes := range map[string][][]int{
		"3 routes for 2":   {{0, 1, 0}, {0, 2, 0}, {0, 3, 4, 0}},
		"visited twice":    {{0, 1, 2, 0}, {0, 2, 3, 4, 0}},
		"5 is on no route": {{0, 1, 0}, {0, 2, 3, 0}},
		"not pyramidal":    {{0, 1, 0}, {0, 3, 2, 4, 0}},
		"capacity":         {{0, 1, 2, 3, 4, 0}, {0, 1, 0}},
		"start and end":    {{0, 1, 2}, {0, 3, 4, 0}},
		"not among":        {{0, 1, 2, 0}, {0, 3, 5, 0}},
	} {
		if _, err := Verify(inst, routes, options); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%s: %v", fault, err)
		}
	}
}

func TestBadInputNamesItsCause(t *testing.T) {
	target := 1
	for cause, spoil := range map[string]func(*cptp.Instance, *Options){
		"vehicles is negative": func(_ *cptp.Instance, o *Options) { o.Vehicles = -1 },
		"time limit":           func(_ *cptp.Instance, o *Options) { o.TimeLimit = -1 },
		"memory limit":         func(_ *cptp.Instance, o *Options) { o.MemoryLimit = -1 },
		"threads":              func(_ *cptp.Instance, o *Options) { o.Threads = -1 },
		"gap":                  func(_ *cptp.Instance, o *Options) { o.Gap = math.NaN() },
		"unknown engine":       func(_ *cptp.Instance, o *Options) { o.Engine = "simplex" },
		"demand":               func(in *cptp.Instance, _ *Options) { in.Nodes[1].Demand = -1 },
		"target":               func(in *cptp.Instance, _ *Options) { in.Target = &target },
		"travel is free":       func(in *cptp.Instance, _ *Options) { in.FreeTravel = true },
		"least prize":          func(in *cptp.Instance, _ *Options) { in.MinPrize = cptp.Limit(1) },
		"empty tour":           func(in *cptp.Instance, _ *Options) { in.AllowEmpty = true },
		"forbidden":            func(in *cptp.Instance, _ *Options) { in.Nodes[1].Forbidden = true },
		"at most 1024 nodes":   func(in *cptp.Instance, _ *Options) { in.Nodes = make([]cptp.Node, 1025) },
		"at most 512 nodes":    func(in *cptp.Instance, o *Options) { in.Nodes, o.Pyramidal = make([]cptp.Node, 513), true },
	} {
		inst, options := onALine(6), Options{}
		spoil(inst, &options)
		if _, err := Solve(t.Context(), inst, options); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
	if _, err := Solve(t.Context(), nil, Options{}); err == nil {
		t.Error("no instance, and no error")
	}
}

func TestInfeasibleFleetsSayWhy(t *testing.T) {
	for _, c := range []struct {
		capacity float64
		vehicles int
		reason   string
	}{
		{1, 0, "the demand of node 2 is above the capacity"},
		{6, 5, "there are more vehicles (5) than customers (4)"},
		{6, 1, "the total demand 8 needs at least 2 vehicles"},
		{3, 3, ""}, // The total fits, but no two customers do.
	} {
		if res := solve(t, onALine(c.capacity), Options{Vehicles: c.vehicles}); res.Status != cptp.Infeasible || res.Reason != c.reason || res.Routes != nil {
			t.Errorf("%+v: %+v", c, res)
		}
	}
}

func TestADepotAloneNeedsNoRoute(t *testing.T) {
	if res := solve(t, &cptp.Instance{Nodes: make([]cptp.Node, 1)}, Options{}); res.Status != cptp.Optimal || res.Objective != 0 || len(res.Routes) > 0 {
		t.Errorf("%+v", res)
	}
}
