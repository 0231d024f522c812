package analysis

import (
	"context"
	"errors"
	"math"

	"github.com/prizetour/prizetour/cptp"
)

// A study solves variations of one instance on one warm pricer.
type study struct {
	in     *cptp.Instance
	pricer *cptp.Pricer
	// prizes are those of the objective.
	prizes []float64
}

// An answer is the best tour that one variation was found to have.
type answer struct {
	// tour is nil without a tour, and Objective then +Inf.
	tour []int
	cptp.Totals
	bound  float64
	proven bool
	stop   cptp.StopReason
}

func newStudy(in *cptp.Instance, opts cptp.Options) (*study, error) {
	if opts.Cutoff != nil {
		return nil, errors.New("a what-if analysis weighs all tours, so it takes no cutoff")
	}
	pricer, err := cptp.NewPricer(in, opts)
	if err != nil {
		return nil, err
	}
	s := &study{in: in, pricer: pricer}
	for _, node := range in.Nodes {
		s.prizes = append(s.prizes, node.Prize)
	}
	if in.QuotaOnly {
		clear(s.prizes)
	}
	return s, nil
}

// best solves the variation that a request describes. Under the prizes as duals,
// a reduced cost is an objective.
func (s *study) best(ctx context.Context, r cptp.Request) (answer, error) {
	a := answer{Totals: cptp.Totals{Objective: math.Inf(1)}, bound: math.Inf(-1), stop: cptp.StopInterrupted}
	select {
	case <-ctx.Done():
		return a, nil
	default:
	}
	r.Duals, r.MaxColumns, r.Threshold = s.prizes, 1, cptp.Limit(math.Inf(1))
	out, err := s.pricer.Price(ctx, r)
	if err != nil {
		return a, err
	}
	if a.bound, a.proven, a.stop = out.Bound, out.Proven, out.StopReason; len(out.Columns) == 0 {
		return a, nil
	}
	varied := *s.in
	if r.Capacity != nil {
		varied.Capacity = r.Capacity
	}
	a.tour = out.Columns[0].Tour
	if a.Totals, err = cptp.Verify(&varied, a.tour); a.proven {
		a.bound = a.Objective
	}
	return a, err
}

func (a answer) status() cptp.Status {
	switch {
	case a.proven && a.tour != nil:
		return cptp.Optimal
	case a.proven:
		return cptp.Infeasible
	case a.tour != nil:
		return cptp.Feasible
	}
	return cptp.Unknown
}
