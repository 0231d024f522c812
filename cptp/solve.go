package cptp

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// Solve finds the best tour and proves it so. When a limit or the context stops
// it first, it returns the best tour so far and a valid bound, and no error.
// An error means that the instance or the options are not valid, or that a certificate could not be written.
func Solve(ctx context.Context, inst *Instance, options Options) (*Result, error) {
	start := time.Now()
	e, err := newEngines(inst, options)
	if err != nil {
		return nil, err
	}
	known, err := e.startTours()
	if err != nil {
		return nil, err
	}
	if options.Certificate != nil {
		var stop context.CancelFunc
		if ctx, stop, err = e.certify(ctx); err != nil {
			return nil, err
		}
		defer stop()
	}
	return e.solve(ctx, start, known)
}

func (e *engines) solve(ctx context.Context, start time.Time, known [][]int) (*Result, error) {
	options := &e.options
	c, release := newCall(ctx, start, options.TimeLimit)
	defer release()
	s := e.open(c, e.problem, model.Goal{Below: valueOr(options.Cutoff, math.Inf(1))}, 0)
	reason := whyInfeasible(e.compiled, s.shared.Graph())
	if reason != "" && e.certifier == nil {
		s.shared.RaiseBound(math.Inf(1))
	}
	s = s.run(known, func(s *search) {
		s.findFirstTours(firstWork)
		s.improveLongTour()
		s.prove()
	})
	defer s.close()
	r, err := s.result(reason)
	if err == nil && e.certifier != nil {
		err = e.finishCertificate(r.Tour)
	}
	if err != nil {
		return nil, err
	}
	e.saveCuts(s.ctx, s.shared.Best().Customers)
	r.Elapsed = time.Since(start)
	return r, nil
}

// result verifies the best tour, and describes the search.
func (s *search) result(reason string) (*Result, error) {
	proved, bound := s.proof()
	r := &Result{Totals: Totals{Objective: math.Inf(1)}, Bound: bound, Engine: cmp.Or(s.winner, s.options.Engine, Auto)}
	s.count(r)
	if best := s.shared.Best(); !math.IsInf(best.Value, 1) {
		var err error
		r.Tour = s.tour(best.Customers)
		if s.inst.FreeTravel && !s.options.KeepOrder {
			r.Tour, r.Shortest = shorten(s.call.ctx, s.inst, r.Tour)
		}
		if r.Totals, err = check(s.inst, r.Tour); err != nil {
			return nil, fmt.Errorf("internal error: the tour %v fails verification: %w", r.Tour, err)
		}
		if s.inst.HasTimes() {
			r.Schedule = s.inst.schedule(r.Tour)
		}
		r.Bound, r.RootBound, r.FirstBound = min(r.Bound, r.Objective), min(r.RootBound, r.Objective), min(r.FirstBound, r.Objective)
	}
	switch {
	case proved && r.Tour != nil:
		r.Status, r.Bound = Optimal, r.Objective
	case proved:
		r.Status, r.Reason = Infeasible, reason
		if reason == "" && s.options.Cutoff != nil {
			r.Reason = fmt.Sprintf("no tour is below the cutoff %.15g", *s.options.Cutoff)
		}
	case r.Tour != nil:
		r.Status, r.StopReason = Feasible, s.stopReason()
	default:
		r.Status, r.StopReason = Unknown, s.stopReason()
	}
	r.Gap = gap(r.Objective, r.Bound)
	return r, nil
}

func gap(objective, bound float64) float64 {
	if math.IsInf(objective, 1) {
		return objective
	}
	return max(0, objective-bound) / max(math.Abs(objective), 1e-9)
}
