package colgen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/cptp"
)

// mostNodes bounds the tables of the master and the pricer, which grow with the
// square of it, and mostPyramidalNodes is the pricer's own limit.
const mostNodes, mostPyramidalNodes = 1024, 512

// Solve finds the cheapest routes that together visit each customer once, or the
// best routes of a team, and proves them so. Every route keeps the windows and the
// limits on load and length. When a limit or the context stops it first, it returns
// the best routes so far and a valid bound, and no error. An error means that the
// instance or the options are not valid.
func Solve(ctx context.Context, inst *cptp.Instance, options Options) (*Result, error) {
	return solveWithin(ctx, inst, options, usualBudget())
}

func solveWithin(ctx context.Context, inst *cptp.Instance, options Options, b budget) (*Result, error) {
	start := time.Now()
	if err := cmp.Or(options.validate(), checkInstance(inst, options)); err != nil {
		return nil, err
	}
	if err := cmp.Or(options.checkPieces(inst), checkSize(len(inst.Nodes), options)); err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var release func()
		ctx, release = context.WithDeadline(ctx, start.Add(options.TimeLimit))
		defer release()
	}
	p := fleet.New(inst, fleet.Rules{Team: options.Team, Vehicles: options.Vehicles, Pyramidal: options.Pyramidal, Exact: options.oneTour})
	s := newSearch(ctx, p, options, b, start)
	defer s.cancel(nil)
	// A pricer is the judge of its own options.
	if _, err := cptp.NewPricer(&cptp.Instance{Nodes: make([]cptp.Node, 1)}, s.pricerOptions()); err != nil {
		return nil, err
	}

	var err error
	reason := p.WhyInfeasible()
	switch {
	case reason != "":
		s.conclude()
	case p.N == 1:
		s.offer(fleet.Plan{})
		s.conclude()
	default:
		s, err = s.begin()
	}
	if err != nil && !errors.Is(err, bcp.ErrMemory) {
		return nil, fmt.Errorf("internal error: %w", err)
	}
	r := s.result(s.stopReason(err))
	r.Reason = reason
	if err := s.describe(r, inst); err != nil {
		return nil, err
	}
	if options.Pyramidal && r.Routes != nil {
		r.Resequenced = resequence(ctx, p, s.best.Load().Routes)
	}
	r.Elapsed = time.Since(start)
	return r, nil
}

func checkSize(n int, options Options) error {
	switch {
	case options.Pyramidal && n > mostPyramidalNodes:
		return fmt.Errorf("pyramidal routes are found on at most %d nodes, not %d", mostPyramidalNodes, n)
	case n > mostNodes:
		return fmt.Errorf("a fleet's routes are found on at most %d nodes, not %d", mostNodes, n)
	}
	return nil
}

// conclude records that nothing beats the best solution.
func (s *search) conclude() {
	s.stage.Store(&stage{before: bcp.State{Bound: math.Inf(1), RootBound: math.Inf(1)}})
}

// begin runs the search, or one without huge prizes in its place, and returns the one that it ran.
func (s *search) begin() (*search, error) {
	s.offer(fleet.Plan{})
	s.primal.start()
	if next := s.deflated(); next != nil {
		return next.begin()
	}
	defer s.report.watch()()
	return s, s.run()
}

// result describes a search that is over. It stopped for that reason, unless it has a proof.
func (s *search) result(reason cptp.StopReason) *Result {
	pr := s.report.now()
	r := &Result{
		Objective: pr.Objective, Bound: pr.Bound, RootBound: min(s.state().RootBound+s.report.constant, pr.Bound), Gap: pr.Gap,
		Resequenced: math.Inf(1), Nodes: pr.Nodes, Iterations: s.report.iterations,
	}
	found := !math.IsInf(r.Objective, 1)
	switch proved := r.Bound >= r.Objective; {
	case proved && found:
		r.Status, r.Gap = cptp.Optimal, 0
	case proved:
		r.Status = cptp.Infeasible
	case found:
		r.Status, r.StopReason = cptp.Feasible, reason
	default:
		r.Status, r.StopReason = cptp.Unknown, reason
	}
	return r
}

// describe verifies the best routes, if there are any, and puts them in a result.
func (s *search) describe(r *Result, inst *cptp.Instance) error {
	best := s.best.Load()
	routes := slices.Clone(best.Routes)
	if routes == nil {
		return nil
	}
	slices.SortFunc(routes, func(a, b fleet.Route) int { return cmp.Or(a.Type-b.Type, slices.Compare(a.Stops, b.Stops)) })
	r.Routes = make([][]int, len(routes))
	if inst.Fleet != nil {
		r.VehicleTypes = make([]int, len(routes))
	}
	for k, route := range routes {
		r.Routes[k] = s.problem.Tour(route)
		if inst.Fleet != nil {
			r.VehicleTypes[k] = route.Type
		}
	}
	if best.Bought != nil {
		r.EdgeSets = []int{}
	}
	for set, bought := range best.Bought {
		if bought {
			r.EdgeSets = append(r.EdgeSets, set)
		}
	}
	totals, err := VerifyPlan(inst, r.Plan(), s.options)
	size := math.Abs(totals.Travel) + math.Abs(totals.Prize) + totals.Fixed + totals.EdgeSetCost
	if err == nil && math.Abs(totals.Objective-r.Objective) > 1e-6+1e-9*size {
		err = fmt.Errorf("they cost %v", totals.Objective)
	}
	if err != nil {
		return fmt.Errorf("internal error: the routes %v of cost %v fail verification: %w", r.Routes, r.Objective, err)
	}
	return nil
}
