package colgen

import (
	"context"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// resequenceGrace is how long resequencing may take once the caller has stopped.
const resequenceGrace = 100 * time.Millisecond

// resequence returns a plan's routes, each in its order of least travel cost, pyramidal
// or not, and reports whether all are proved so.
func resequence(ctx context.Context, inst *cptp.Instance, plan Plan) (routes [][]int, proved bool) {
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(resequenceGrace, cancel) })()
	routes, proved = make([][]int, len(plan.Routes)), true
	for k, stops := range plan.Routes {
		kind, nodes := 0, stops
		if plan.VehicleTypes != nil {
			kind = plan.VehicleTypes[k]
		}
		if stops[0] == stops[len(stops)-1] {
			nodes = stops[:len(stops)-1]
		}
		part, tour := inst.Part(nodes, kind), make([]int, len(stops))
		part.MinPrize = nil
		for place := range tour {
			tour[place] = place % len(nodes)
		}
		order, done, err := cptp.Shorten(patient, part, tour)
		if err != nil {
			order = tour
		}
		for _, place := range order {
			routes[k] = append(routes[k], nodes[place])
		}
		proved = proved && done
	}
	return routes, proved
}

// reorder gives a result's routes their shortest order where travel is free, and finds Resequenced.
func (r *Result) reorder(ctx context.Context, inst *cptp.Instance, options Options) {
	// Another order might need other edge sets.
	if !options.Pyramidal && (!inst.FreeTravel || options.KeepOrder || len(inst.EdgeSets) > 0) {
		return
	}
	plan := r.Plan()
	var proved bool
	plan.Routes, proved = resequence(ctx, inst, plan)
	plain, pyramidal := *inst, options.Pyramidal
	plain.EdgeSets, plan.EdgeSets, options.Pyramidal = nil, nil, false
	switch totals, err := VerifyPlan(&plain, plan, options); {
	case err != nil:
	case !pyramidal:
		r.Routes = plan.Routes
	case proved:
		r.Resequenced = totals.Objective
	}
}
