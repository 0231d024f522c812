package colgen_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
)

// The verifier and the solver's own problem are written apart, and must judge alike.
func TestVerifyPlanAgreesWithTheSolversProblem(t *testing.T) {
	feasible, infeasible := 0, 0
	for seed := range uint64(600) {
		inst, rules := fleettest.Random(seed, 2+int(seed%5))
		p, rng := fleet.New(inst, rules), rand.New(rand.NewPCG(seed, 0))
		options := colgen.Options{Team: rules.Team, Vehicles: rules.Vehicles, Pyramidal: rules.Pyramidal}
		for range 20 {
			routes := randomRoutes(p, rules.Team, rng)
			var plan colgen.Plan
			for _, r := range routes {
				plan.Routes = append(plan.Routes, p.Tour(r))
				if inst.Fleet != nil {
					plan.VehicleTypes = append(plan.VehicleTypes, r.Type)
				}
			}
			want := p.Value(routes)
			totals, err := colgen.VerifyPlan(inst, plan, options)
			switch {
			case err != nil && math.IsInf(want, 1):
				infeasible++
			case err == nil && math.Abs(totals.Objective-want) <= 1e-9*max(1, math.Abs(totals.Objective)):
				feasible++
			default:
				t.Fatalf("seed %d, %+v: %v and %v, want %v", seed, plan, totals.Objective, err, want)
			}
		}
	}
	if min(feasible, infeasible) < 1000 {
		t.Errorf("only %d plans were feasible, and %d not", feasible, infeasible)
	}
}

func randomRoutes(p *fleet.Problem, team bool, rng *rand.Rand) (routes []fleet.Route) {
	for _, v := range rng.Perm(p.N) {
		if v == 0 || team && rng.IntN(3) == 0 {
			continue
		}
		if routes == nil || rng.IntN(2) == 0 {
			routes = append(routes, fleet.Route{Type: rng.IntN(len(p.Types))})
		}
		last := &routes[len(routes)-1]
		last.Stops = append(last.Stops, v)
	}
	return routes
}
