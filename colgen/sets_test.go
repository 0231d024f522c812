package colgen

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
	"github.com/prizetour/prizetour/cptp"
)

func checkSets(t *testing.T, seed uint64, inst *cptp.Instance, rules fleet.Rules) (nodes int) {
	t.Helper()
	rules.Pyramidal = false
	fleettest.AddSets(inst, seed)
	return checkBudgets(t, seed, inst, rules, fleettest.OptimumWithSets(inst, rules))
}

func TestEdgeSetsEqualEnumeration(t *testing.T) {
	branched := 0
	for seed := range cases(400) {
		inst, rules := fleettest.Random(seed, 2+int(seed%6))
		if checkSets(t, seed, inst, rules) > 1 {
			branched++
		}
	}
	if branched == 0 {
		t.Error("no case branched")
	}
}

func TestTreesWithEdgeSetsEqualEnumeration(t *testing.T) {
	for k := range cases(80) {
		inst, rules := crowded(k * 5)
		inst.Nodes = inst.Nodes[:8]
		checkSets(t, k*5, inst, rules)
	}
}

func TestVerifierHoldsRoutesToTheirSets(t *testing.T) {
	inst := &cptp.Instance{
		Nodes: []cptp.Node{{}, {X: 3}, {X: 3, Y: 4}},
		EdgeSets: []cptp.EdgeSet{
			{Cost: 10, Edges: [][2]int{{1, 2}}}, {Cost: 20, Edges: [][2]int{{2, 1}}}, {Cost: 1, Edges: [][2]int{{0, 2}}, Discount: 0.4},
		},
	}
	for _, c := range []struct {
		any       bool
		bought    []int
		objective float64
		complaint string
	}{
		{bought: nil, objective: 42},
		{bought: []int{0, 1, 2}, objective: 41},
		{bought: []int{0}, complaint: "needs edge set 1"},
		{bought: []int{0, 1, 1}, complaint: "bought twice"},
		{bought: []int{3}, complaint: "edge set 3 is not among"},
		{any: true, bought: []int{1}, objective: 32},
		{any: true, bought: []int{2}, complaint: "one of the edge sets [0 1]"},
	} {
		inst.AnyEdgeSet = c.any
		totals, err := VerifyPlan(inst, Plan{Routes: [][]int{{0, 1, 2, 0}}, EdgeSets: c.bought}, Options{})
		if totals.Objective != c.objective || (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%+v: %v, %v", c, totals.Objective, err)
		}
	}
}
