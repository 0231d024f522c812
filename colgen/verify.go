package colgen

import (
	"fmt"

	"github.com/prizetour/prizetour/cptp"
)

// A Plan is what a fleet does.
type Plan struct {
	// Routes lists node indices, each route with both its ends.
	Routes [][]int
	// VehicleTypes has, for each route, its index in the instance's Fleet. It may
	// be nil where no two types share a depot, and must be nil without a Fleet.
	VehicleTypes []int
	// EdgeSets lists those that are bought, by their index in the instance. If it is
	// nil, they are those without which an edge of the routes would be closed.
	EdgeSets []int
}

// Plan returns the result's solution.
func (r *Result) Plan() Plan {
	return Plan{Routes: r.Routes, VehicleTypes: r.VehicleTypes, EdgeSets: r.EdgeSets}
}

// Totals are the sums over a plan.
type Totals struct {
	// Objective is Travel plus Fixed plus EdgeSetCost less Prize. Only a team collects prizes.
	Objective, Travel, Fixed, Prize float64
	Load, Length                    float64
	Routes                          []RouteTotals
	// Unvisited lists the customers that a team leaves out.
	Unvisited []int
	// EdgeSets lists those that are bought, in order, and EdgeSetCost is their price.
	EdgeSets    []int
	EdgeSetCost float64
}

// RouteTotals are the sums along one route, and its times.
type RouteTotals struct {
	// Type is the route's index in the instance's Fleet, and 0 without one.
	Type int
	// Objective is Travel plus Fixed less Prize. Travel holds the type's cost
	// factor and the discounts, and Prize nothing from the route's ends.
	Objective, Travel, Fixed, Prize float64
	// Load and Length are as in cptp.Totals.
	Load, Length float64
	// Schedule has a stop for each entry of the route.
	Schedule []cptp.Stop
}

// Verify is VerifyPlan for routes that need no vehicle types, and returns only their objective.
func Verify(inst *cptp.Instance, routes [][]int, options Options) (cost float64, err error) {
	totals, err := VerifyPlan(inst, Plan{Routes: routes}, options)
	return totals.Objective, err
}

// VerifyPlan checks that a plan is a solution of an instance, and returns its
// totals or what is wrong with it. Of the options it reads Team, Vehicles and
// Pyramidal. It shares no code with the solver.
func VerifyPlan(inst *cptp.Instance, plan Plan, options Options) (Totals, error) {
	if err := checkInstance(inst, options); err != nil {
		return Totals{}, err
	}
	if err := checkCounts(inst, plan, options); err != nil {
		return Totals{}, err
	}
	sets, err := newPurchase(inst, plan)
	if err != nil {
		return Totals{}, err
	}
	v := newVerifier(inst, options, sets)
	var sum Totals
	sets.addTo(&sum)
	for k := range plan.Routes {
		r, err := v.route(plan, k)
		if err != nil {
			return Totals{}, fmt.Errorf("route %d: %w", k+1, err)
		}
		sum.Travel += r.Travel
		sum.Fixed += r.Fixed
		sum.Prize += r.Prize
		sum.Load += r.Load
		sum.Length += r.Length
		sum.Routes = append(sum.Routes, r)
	}
	sum.Objective = sum.Travel + sum.Fixed + sum.EdgeSetCost - sum.Prize
	for i, node := range inst.Nodes {
		switch {
		case v.visited[i] || !inst.IsCustomer(i):
		case !options.Team:
			return Totals{}, fmt.Errorf("node %s is on no route", inst.ID(i))
		case node.Required:
			return Totals{}, fmt.Errorf("the required node %s is on no route", inst.ID(i))
		default:
			sum.Unvisited = append(sum.Unvisited, i)
		}
	}
	return sum, nil
}

func checkCounts(inst *cptp.Instance, plan Plan, options Options) error {
	routes, vehicles := len(plan.Routes), options.Vehicles
	switch {
	case vehicles > 0 && (routes > vehicles || routes < vehicles && !options.Team):
		return fmt.Errorf("there are %d routes for %d vehicles", routes, vehicles)
	case len(plan.VehicleTypes) > 0 && inst.Fleet == nil:
		return fmt.Errorf("there are %d vehicle types, but the instance has no fleet", len(plan.VehicleTypes))
	case plan.VehicleTypes != nil && inst.Fleet != nil && len(plan.VehicleTypes) != routes:
		return fmt.Errorf("there are %d vehicle types for %d routes", len(plan.VehicleTypes), routes)
	}
	return nil
}
