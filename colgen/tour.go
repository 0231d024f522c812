package colgen

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/cptp"
)

// SolveTour is cptp.Solve by a master over partial paths, and is much slower. The options
// need PartialPaths, and have neither Team nor Vehicles. The instance has no least prize.
func SolveTour(ctx context.Context, inst *cptp.Instance, options Options) (*cptp.Result, error) {
	return solveTourWithin(ctx, inst, options, drive.Usual())
}

func solveTourWithin(ctx context.Context, inst *cptp.Instance, options Options, b drive.Budget) (*cptp.Result, error) {
	if err := checkTour(inst, options); err != nil {
		return nil, err
	}
	// A tour is the one route of a team, but for the prizes of its ends and the tour without customers.
	ends := []int{inst.Depot, inst.Depot}
	constant := -inst.Nodes[inst.Depot].Prize
	if hasTarget(inst) {
		ends[1] = *inst.Target
		constant -= inst.Nodes[ends[1]].Prize
	}
	empty := math.Inf(1)
	if totals, err := cptp.Verify(inst, ends); err == nil {
		empty = totals.Objective
	}
	ofTour := func(p cptp.Progress) cptp.Progress {
		p.Objective, p.Bound, p.Gap = min(p.Objective+constant, empty), min(p.Bound+constant, empty), math.Inf(1)
		if !math.IsInf(p.Objective, 1) {
			p.Gap = (p.Objective - p.Bound) / max(math.Abs(p.Objective), 1e-9)
		}
		return p
	}
	if tell := options.Progress; tell != nil {
		options.Progress = func(p cptp.Progress) { tell(ofTour(p)) }
	}
	options.Team, options.Vehicles, options.oneTour = true, 1, true
	team, err := solveWithin(ctx, inst, options, b)
	if err != nil {
		return nil, err
	}

	end := ofTour(cptp.Progress{Objective: team.Objective, Bound: team.Bound})
	r := &cptp.Result{
		Status: team.Status, StopReason: team.StopReason, Reason: team.Reason, Bound: end.Bound, Gap: end.Gap, Elapsed: team.Elapsed,
		Nodes: team.Nodes, FirstBound: math.Inf(-1), RootBound: min(team.RootBound+constant, end.Bound),
	}
	switch {
	case empty < team.Objective+constant:
		r.Tour, r.Reason = ends, ""
	case team.Routes != nil:
		r.Tour = team.Routes[0]
	default:
		r.Objective = math.Inf(1)
		return r, nil
	}
	return r, describeTour(r, inst, team.StopReason == "" || team.Bound+constant >= empty)
}

func checkTour(inst *cptp.Instance, options Options) error {
	if err := inst.Validate(); err != nil {
		return err
	}
	switch {
	case options.PartialPaths == 0:
		return errors.New("one tour is solved here by partial paths only; cptp.Solve has the other methods")
	case options.Team || options.Vehicles != 0:
		return errors.New("one tour has neither a team nor a number of vehicles")
	case inst.MinPrize != nil || inst.QuotaOnly:
		return errors.New("partial paths cannot be combined with a least prize or a quota")
	}
	return nil
}

// describeTour verifies a result's tour, and adds its totals and status.
func describeTour(r *cptp.Result, inst *cptp.Instance, proved bool) (err error) {
	r.Totals, err = cptp.Verify(inst, r.Tour)
	if err == nil && inst.HasTimes() {
		r.Schedule, err = cptp.Schedule(inst, r.Tour)
	}
	if err != nil {
		return fmt.Errorf("internal error: the tour %v fails verification: %w", r.Tour, err)
	}
	r.Status, r.Bound = cptp.Feasible, min(r.Bound, r.Objective)
	if proved {
		r.Status, r.StopReason, r.Bound, r.Gap = cptp.Optimal, "", r.Objective, 0
	}
	r.RootBound = min(r.RootBound, r.Bound)
	return nil
}
