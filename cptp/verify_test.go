package cptp_test

import (
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestVerifySumsATour(t *testing.T) {
	inst := rectangle()
	inst.Nodes[0].Demand, inst.Nodes[0].Prize, inst.Nodes[0].Service, inst.Nodes[1].Service = 7, 1, 0.5, 2
	check := func(want cptp.Totals, tour ...int) {
		t.Helper()
		if got, err := cptp.Verify(inst, tour); err != nil || got != want {
			t.Errorf("%v: %+v, %v, want %+v", tour, got, err, want)
		}
	}
	check(cptp.Totals{Objective: -19, Cost: 12, Prize: 31, Load: 3, Length: 14.5}, 0, 1, 2, 0)
	inst.AllowEmpty = true
	check(cptp.Totals{Objective: -1, Prize: 1, Length: 0.5}, 0, 0)
	inst.Target = new(2)
	check(cptp.Totals{Objective: -24, Cost: 7, Prize: 31, Load: 10, Length: 9.5}, 0, 1, 2)
	inst.FreeTravel = true
	check(cptp.Totals{Objective: -21, Prize: 21, Load: 9, Length: 5.5}, 0, 2)
}

func TestVerifyNamesWhatIsWrong(t *testing.T) {
	same, triangle := func(*cptp.Instance) {}, []int{0, 1, 2, 0}
	for cause, c := range map[string]struct {
		tour   []int
		change func(in *cptp.Instance)
	}{
		"index 4 is not among":               {[]int{0, 4, 0}, same},
		"start at node d and end at node d":  {nil, same},
		"start at node d and end at node c":  {triangle, func(in *cptp.Instance) { in.Target = new(3) }},
		"the empty tour is not allowed":      {[]int{0, 0}, same},
		"node a is visited twice":            {[]int{0, 1, 2, 1, 0}, same},
		"node d is visited twice":            {[]int{0, 1, 0, 2, 0}, same},
		"node b is forbidden":                {triangle, func(in *cptp.Instance) { in.Nodes[2].Forbidden = true }},
		"required node c is not visited":     {triangle, func(in *cptp.Instance) { in.Nodes[3].Required = true }},
		"no edge from node b to node d":      {triangle, func(in *cptp.Instance) { removeArcs(in, "bd") }},
		"load 3 is above the capacity 2.999": {triangle, func(in *cptp.Instance) { in.Capacity = cptp.Limit(2.999) }},
		"load 3 is below the least load 4":   {triangle, func(in *cptp.Instance) { in.MinLoad = 4 }},
		"length 12 is above the limit 11":    {triangle, func(in *cptp.Instance) { in.MaxLength = cptp.Limit(11) }},
		"prize 30 is below the least prize":  {triangle, func(in *cptp.Instance) { in.MinPrize = cptp.Limit(31) }},
	} {
		inst := rectangle()
		c.change(inst)
		if _, err := cptp.Verify(inst, c.tour); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}

func TestDecimalLoadsFitAsWritten(t *testing.T) {
	inst := rectangle()
	inst.Nodes[1].Demand, inst.Nodes[2].Demand, inst.Capacity, inst.MinLoad = 0.1, 0.2, cptp.Limit(0.3), 0.3
	for _, engine := range engines {
		if r := solve(t, inst, cptp.Options{Engine: engine}); r.Objective != 12-30 {
			t.Errorf("%s: %+v", engine, r)
		}
	}
}

func TestInvalidInstancesAreRefusedEverywhere(t *testing.T) {
	for cause, change := range map[string]func(in *cptp.Instance){
		"no nodes":                          func(in *cptp.Instance) { in.Nodes = nil },
		"depot's index -1":                  func(in *cptp.Instance) { in.Depot = -1 },
		"target's index 4":                  func(in *cptp.Instance) { in.Target = new(4) },
		"unknown metric":                    func(in *cptp.Instance) { in.Metric = 99 },
		"unknown rounding":                  func(in *cptp.Instance) { in.Rounding = -1 },
		"vehicles is negative":              func(in *cptp.Instance) { in.Vehicles = -1 },
		"capacity is negative":              func(in *cptp.Instance) { in.Capacity = cptp.Limit(-1) },
		"length limit is +Inf":              func(in *cptp.Instance) { in.MaxLength = cptp.Limit(math.Inf(1)) },
		"node a: the prize is not a number": func(in *cptp.Instance) { in.Nodes[1].Prize = math.NaN() },
		"node b: the demand is negative":    func(in *cptp.Instance) { in.Nodes[2].Demand = -1 },
		"two nodes have the id a":           func(in *cptp.Instance) { in.Nodes[2].ID = "a" },
		"both required and forbidden":       func(in *cptp.Instance) { in.Nodes[1].Required, in.Nodes[1].Forbidden = true, true },
		"node d is an end":                  func(in *cptp.Instance) { in.Nodes[0].Forbidden = true },
		"latitude 91":                       func(in *cptp.Instance) { in.Metric, in.Nodes[1].X = cptp.GreatCircle, 91 },
		"1 rows for 4 nodes":                func(in *cptp.Instance) { in.Costs = [][]float64{{0}} },
		"row of node a has 0 entries":       func(in *cptp.Instance) { tabulate(in); in.Costs[1] = nil },
		"from node a to node b is -Inf":     func(in *cptp.Instance) { tabulate(in); in.Costs[1][2] = math.Inf(-1) },
	} {
		inst := rectangle()
		change(inst)
		_, solveErr := cptp.Solve(t.Context(), inst, cptp.Options{})
		_, priceErr := cptp.NewPricer(inst, cptp.Options{})
		_, verifyErr := cptp.Verify(inst, []int{0, 1, 0})
		for _, err := range []error{solveErr, priceErr, verifyErr} {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: %v", cause, err)
			}
		}
	}
}
