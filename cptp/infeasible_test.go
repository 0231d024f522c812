package cptp_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// rectangle has sides of 3 and 4. Its best tour, d a b c d, is worth 14 − 60.
func rectangle() *cptp.Instance {
	return &cptp.Instance{Nodes: []cptp.Node{
		{ID: "d"}, {ID: "a", X: 3, Demand: 1, Prize: 10}, {ID: "b", X: 3, Y: 4, Demand: 2, Prize: 20}, {ID: "c", Y: 4, Demand: 3, Prize: 30},
	}}
}

// tabulate gives an instance the matrix of its costs.
func tabulate(inst *cptp.Instance) {
	costs := make([][]float64, len(inst.Nodes))
	for i := range costs {
		for j := range inst.Nodes {
			costs[i] = append(costs[i], inst.Cost(i, j))
		}
	}
	inst.Costs = costs
}

// removeArcs takes arcs such as "da ad" out of a rectangle.
func removeArcs(inst *cptp.Instance, arcs string) {
	tabulate(inst)
	for arc := range strings.FieldsSeq(arcs) {
		inst.Costs[strings.IndexByte("dabc", arc[0])][strings.IndexByte("dabc", arc[1])] = math.Inf(1)
	}
}

func TestInfeasibleInstancesSayWhy(t *testing.T) {
	for reason, change := range map[string]func(in *cptp.Instance){
		"the required demand 5 is above the capacity 4": func(in *cptp.Instance) {
			in.Nodes[2].Required, in.Target, in.Capacity = true, new(3), cptp.Limit(4)
		},
		"the least load 5 is above the capacity 4": func(in *cptp.Instance) { in.MinLoad, in.Capacity = 5, cptp.Limit(4) },
		"the required service time 21 is above the length limit 20": func(in *cptp.Instance) {
			in.Nodes[0].Service, in.Nodes[1].Service, in.Nodes[1].Required, in.MaxLength = 1, 20, true, cptp.Limit(20)
		},
		"the required node b cannot be visited within the length limit 9": func(in *cptp.Instance) {
			in.Nodes[2].Required, in.MaxLength = true, cptp.Limit(9)
		},
		"no path leads from node d to the required node b": func(in *cptp.Instance) {
			removeArcs(in, "db dc ab ac")
			in.Nodes[2].Required, in.MaxLength = true, cptp.Limit(100)
		},
		"no path leads from the required node b to node d": func(in *cptp.Instance) {
			removeArcs(in, "bd bc")
			in.Nodes[2].Required, in.Nodes[1].Forbidden = true, true
		},
		"the required node b is a dead end: its only neighbour is node a": func(in *cptp.Instance) {
			removeArcs(in, "bd db bc cb")
			in.Nodes[2].Required = true
		},
		"no path leads from node d through a customer to node c": func(in *cptp.Instance) {
			removeArcs(in, "ac bc")
			in.Target = new(3)
		},
		"the customers that can be visited have a demand of 3, below the least load 4": func(in *cptp.Instance) {
			in.Nodes[3].Forbidden, in.MinLoad = true, 4
		},
		"the prizes that can be collected sum to 30, below the least prize 31": func(in *cptp.Instance) {
			in.Capacity, in.MinPrize = cptp.Limit(2), cptp.Limit(31)
		},
		"the required node b cannot be reached before its window closes": func(in *cptp.Instance) {
			in.Nodes[2].Required, in.Nodes[2].Latest = true, cptp.Limit(4)
		},
		"no tour through the required node b reaches node d in time": func(in *cptp.Instance) {
			in.Nodes[2].Required, in.Nodes[2].Earliest, in.Nodes[0].Latest = true, 16, cptp.Limit(20)
		},
		"the windows of the required nodes a and c leave no time for both": func(in *cptp.Instance) {
			in.Nodes[1].Required, in.Nodes[1].Latest = true, cptp.Limit(7)
			in.Nodes[3].Required, in.Nodes[3].Latest = true, cptp.Limit(7)
		},
		"no tour serves a customer within its window and reaches node b in time": func(in *cptp.Instance) {
			in.Target, in.Nodes[2].Latest = new(2), cptp.Limit(6)
		},
		"no customer can be visited within the limits": func(in *cptp.Instance) { in.MaxLength = cptp.Limit(5) },
		"there is no customer":                         func(in *cptp.Instance) { in.Nodes = in.Nodes[:1] },
		// No subset of the demands lies between the limits, which takes a search to see.
		"": func(in *cptp.Instance) { in.MinLoad, in.Capacity = 3.2, cptp.Limit(3.8) },
	} {
		inst := rectangle()
		change(inst)
		for _, engine := range engines {
			if r := solve(t, inst, cptp.Options{Engine: engine}); r.Status != cptp.Infeasible || r.Reason != reason || r.Tour != nil {
				t.Errorf("%s: %s because %q, want %q", engine, r.Status, r.Reason, reason)
			}
		}
	}
}

// A reason stands in for a search, so a false one would be a wrong answer.
func TestNoReasonIsGivenAgainstAFeasibleInstance(t *testing.T) {
	reasons, feasible := 0, 0
	for seed := range cases(6000) {
		inst, rng := oracle.Instance(seed, 2+int(seed%5)), rand.New(rand.NewPCG(seed, 2))
		if seed%2 == 1 {
			inst = oracle.Timed(seed, len(inst.Nodes))
		}
		tabulate(inst)
		for i, row := range inst.Costs {
			inst.Nodes[i].Required = !inst.Nodes[i].Forbidden && rng.IntN(4) == 0
			for j := range row {
				if i != j && rng.IntN(4) == 0 {
					row[j] = math.Inf(1)
				}
			}
		}
		r, want := solve(t, inst, cptp.Options{Threads: 1}), oracle.Optimum(inst)
		switch {
		case !oracle.Agree(r.Objective, want):
			t.Fatalf("seed %d: %v (%s), want %v", seed, r.Objective, r.Reason, want)
		case r.Reason != "":
			reasons++
		case r.Tour != nil:
			feasible++
		}
	}
	if reasons == 0 || feasible == 0 {
		t.Errorf("%d instances had a reason and %d a tour", reasons, feasible)
	}
}
