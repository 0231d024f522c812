package colgen

import (
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// inPieces returns options whose sizes, units, cuts and threads follow from a seed.
func inPieces(seed uint64) Options {
	o := Options{PartialPaths: float64(1 + seed/3%4), NoCuts: seed%5 == 0, Threads: 1 + int(seed%7/6), Seed: seed}
	if seed%3 == 0 {
		o.PartialPaths, o.PartialByLoad = 4.5*o.PartialPaths, true
	}
	return o
}

func TestPartialPathsEqualEnumeration(t *testing.T) {
	branched := 0
	for seed := range cases(500) {
		inst, rules := fleettest.Random(seed, 2+int(seed%6))
		if rules.Team || seed%10 == 0 {
			inst, _ = crowded(seed)
			inst.Nodes, inst.FreeTravel = inst.Nodes[:7], false
		}
		inst.Fleet, inst.ExtraLoads = nil, nil
		options := inPieces(seed)
		options.Vehicles = rules.Vehicles
		want := fleettest.Optimum(fleet.New(inst, fleet.Rules{Vehicles: rules.Vehicles}))
		if checkAgainst(t, seed, inst, options, budgets[seed/2%2], want).Nodes > 1 {
			branched++
		}
	}
	if branched == 0 {
		t.Error("no case branched")
	}
}

func TestOneTourOfPartialPathsEqualsEnumeration(t *testing.T) {
	for seed := range cases(500) {
		inst := oracle.Instance(seed, 1+int(seed%8))
		if seed%2 == 1 {
			inst, _ = fleettest.Random(seed, 2+int(seed/2%6))
		}
		inst.MinPrize, inst.QuotaOnly, inst.Fleet, inst.ExtraLoads = nil, false, nil, nil
		want, status := oracle.Optimum(inst), cptp.Optimal
		if math.IsInf(want, 1) {
			status = cptp.Infeasible
		}
		res, err := solveTourWithin(t.Context(), inst, inPieces(seed), budgets[seed/4%2])
		if err != nil || res.Status != status || !oracle.Agree(res.Objective, want) || res.Bound != res.Objective {
			t.Fatalf("seed %d: %+v, %v; want %v", seed, res, err, want)
		}
	}
}

// The example of the mathematics: pieces can bound better than routes.
func TestOnePieceIsTighterThanRoutes(t *testing.T) {
	inst := &cptp.Instance{
		Nodes: []cptp.Node{{}, {Demand: 1}, {Demand: 1}, {Demand: 1}}, Capacity: cptp.Limit(2),
		Costs: [][]float64{{0, 2, 1, 2}, {2, 0, 0, 0}, {1, 0, 0, 0}, {2, 0, 0, 0}},
	}
	for size, want := range map[float64]float64{0: 5, 3: 6} {
		if got := solve(t, inst, Options{PartialPaths: size, RootOnly: true, NoCuts: true}).RootBound; math.Abs(got-want) > 1e-4 {
			t.Errorf("pieces of %v: the root bound is %v, want %v", size, got, want)
		}
	}
}

func TestPartialPathsRefuseByName(t *testing.T) {
	withSets, withFleet := tight(1, 5), tight(1, 5)
	withSets.EdgeSets, withFleet.Fleet = []cptp.EdgeSet{{Edges: [][2]int{{0, 1}}}}, []cptp.VehicleType{{}}
	for name, c := range map[string]struct {
		inst *cptp.Instance
		Options
	}{
		"a team": {tight(1, 5), Options{Team: true}}, "pyramidal": {tight(1, 5), Options{Pyramidal: true}},
		"branchcut": {tight(1, 5), Options{Engine: cptp.BranchCut}}, "edge sets": {inst: withSets}, "vehicle types": {inst: withFleet},
	} {
		c.PartialPaths = 2
		if _, err := Solve(t.Context(), c.inst, c.Options); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
