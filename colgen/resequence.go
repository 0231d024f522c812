package colgen

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/cptp"
)

// resequenceGrace is how long resequencing may take once the caller has stopped.
const resequenceGrace = 100 * time.Millisecond

// resequence returns the objective of some routes with each in its best order,
// pyramidal or not, or +Inf if it was stopped.
func resequence(ctx context.Context, p *fleet.Problem, routes []fleet.Route) (objective float64) {
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(resequenceGrace, cancel) })()
	instances := make([]*cptp.Instance, len(p.Types))
	for _, r := range routes {
		if instances[r.Type] == nil {
			instances[r.Type] = p.Instance(r.Type)
		}
		part, tour := alongRoute(instances[r.Type], r.Stops)
		best, err := cptp.Solve(patient, part, cptp.Options{Engine: cptp.BranchCut, Threads: 1, Start: tour})
		if err != nil || best.Status != cptp.Optimal {
			return math.Inf(1)
		}
		objective += best.Cost + p.Types[r.Type].Fixed
		for _, v := range r.Stops {
			objective -= p.Prize[v]
		}
	}
	return objective
}

// alongRoute returns a type's instance on the nodes of a route, all required, and the route in it.
func alongRoute(inst *cptp.Instance, stops []int) (part *cptp.Instance, tour []int) {
	nodes := slices.Concat([]int{0}, stops)
	part = new(*inst)
	if inst.Target != nil {
		part.Target = new(len(nodes))
		nodes = append(nodes, *inst.Target)
	}
	part.Nodes, part.Costs, part.Times = nil, submatrix(inst.Costs, nodes), submatrix(inst.Times, nodes)
	for k, v := range nodes {
		part.Nodes, tour = append(part.Nodes, inst.Nodes[v]), append(tour, k)
		part.Nodes[k].Required = k > 0 && k <= len(stops)
	}
	if inst.Target == nil {
		tour = append(tour, 0)
	}
	return part, tour
}
