package drive

import (
	"errors"
	"fmt"
	"math"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/cptp"
)

// An Outcome has the fields that all results have, as in package colgen.
type Outcome struct {
	Status                           cptp.Status
	StopReason                       cptp.StopReason
	Objective, Bound, RootBound, Gap float64
	Nodes, Iterations                int
}

// Infeasible is the outcome of a problem that needs no search.
func Infeasible() Outcome {
	none := math.Inf(1)
	return Outcome{Status: cptp.Infeasible, Objective: none, Bound: none, RootBound: none, Gap: none}
}

// End describes a search that is over, and has returned err. The memory limit is no error.
func (s *Search[P]) End(err error) (Outcome, error) {
	defer s.cancel(nil)
	if err != nil && !errors.Is(err, bcp.ErrMemory) {
		return Outcome{}, fmt.Errorf("internal error: %w", err)
	}
	pr := s.report.now()
	r := Outcome{
		Objective: pr.Objective, Bound: pr.Bound, RootBound: min(s.State().RootBound+s.Constant, pr.Bound), Gap: pr.Gap,
		Nodes: pr.Nodes, Iterations: s.report.iterations,
	}
	found := !math.IsInf(r.Objective, 1)
	switch proved := r.Bound >= r.Objective; {
	case proved && found:
		r.Status, r.Gap = cptp.Optimal, 0
	case proved:
		r.Status = cptp.Infeasible
	case found:
		r.Status, r.StopReason = cptp.Feasible, s.stopReason(err)
	default:
		r.Status, r.StopReason = cptp.Unknown, s.stopReason(err)
	}
	return r, nil
}

// Confirm returns an error unless a verifier has accepted the solution, and has found
// the same objective from terms of that size.
func (o *Outcome) Confirm(objective, size float64, err error) error {
	if err == nil && math.Abs(objective-o.Objective) > 1e-6+1e-9*size {
		err = fmt.Errorf("it is worth %v", objective)
	}
	if err != nil {
		return fmt.Errorf("internal error: the solution of value %v fails verification: %w", o.Objective, err)
	}
	return nil
}
