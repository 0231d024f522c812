package colgen

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/routing"
	"github.com/prizetour/prizetour/cptp"
)

// mostPyramidalNodes is the pricer's limit.
const mostPyramidalNodes = 512

// Solve finds the cheapest routes that together visit each customer once, or the
// best routes of a team, and proves them so. Every route keeps the windows and the
// limits on load and length. When a limit or the context stops it first, it returns
// the best routes so far and a valid bound, and no error. An error means that the
// instance or the options are not valid.
func Solve(ctx context.Context, inst *cptp.Instance, options Options) (*Result, error) {
	return solveWithin(ctx, inst, options, drive.Usual())
}

func solveWithin(ctx context.Context, inst *cptp.Instance, options Options, b drive.Budget) (*Result, error) {
	if err := cmp.Or(options.validate(), checkInstance(inst, options)); err != nil {
		return nil, err
	}
	if err := cmp.Or(options.checkPieces(inst), checkSize(len(inst.Nodes), options)); err != nil {
		return nil, err
	}
	search := options.ofSearch(inst, b)
	ctx, release, err := search.Begin(ctx)
	if err != nil {
		return nil, err
	}
	defer release()
	p := fleet.New(inst, fleet.Rules{Team: options.Team, Vehicles: options.Vehicles, Pyramidal: options.Pyramidal, Exact: options.oneTour})
	r := &Result{Reason: p.WhyInfeasible(), Resequenced: math.Inf(1)}
	plan, out := fleet.Plan{}, drive.Infeasible()
	if r.Reason == "" {
		if plan, out, err = routing.Solve(ctx, p, search); err != nil {
			return nil, err
		}
	}
	r.Status, r.StopReason, r.Nodes, r.Iterations = out.Status, out.StopReason, out.Nodes, out.Iterations
	r.Objective, r.Bound, r.RootBound, r.Gap = out.Objective, out.Bound, out.RootBound, out.Gap
	if plan.Routes != nil {
		r.describe(p, plan, inst.Fleet != nil)
		totals, err := VerifyPlan(inst, r.Plan(), options)
		size := math.Abs(totals.Travel) + math.Abs(totals.Prize) + totals.Fixed + totals.EdgeSetCost
		if err := out.Confirm(totals.Objective, size, err); err != nil {
			return nil, err
		}
		r.reorder(ctx, inst, options)
	}
	r.Elapsed = search.Elapsed()
	return r, nil
}

func checkSize(n int, options Options) error {
	switch {
	case options.Pyramidal && n > mostPyramidalNodes:
		return fmt.Errorf("pyramidal routes are found on at most %d nodes, not %d", mostPyramidalNodes, n)
	case n > routing.MostNodes:
		return fmt.Errorf("a fleet's routes are found on at most %d nodes, not %d", routing.MostNodes, n)
	}
	return nil
}

// describe puts a plan in a result.
func (r *Result) describe(p *fleet.Problem, plan fleet.Plan, withTypes bool) {
	r.Routes = [][]int{}
	if withTypes {
		r.VehicleTypes = []int{}
	}
	for _, route := range slices.SortedFunc(slices.Values(plan.Routes), fleet.Route.Compare) {
		r.Routes = append(r.Routes, p.Tour(route))
		if withTypes {
			r.VehicleTypes = append(r.VehicleTypes, route.Type)
		}
	}
	if plan.Bought != nil {
		r.EdgeSets = []int{}
	}
	for set, bought := range plan.Bought {
		if bought {
			r.EdgeSets = append(r.EdgeSets, set)
		}
	}
}
