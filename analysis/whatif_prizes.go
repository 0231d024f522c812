package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/sheet"
)

// A threshold is the prize above which a customer is on the best tour. It is −Inf
// for one that is on every tour, +Inf for one that is on none, and NaN if a solve
// was stopped.
type threshold float64

func (t threshold) status() string {
	switch v := float64(t); {
	case math.IsNaN(v):
		return "stopped"
	case math.IsInf(v, -1):
		return "always"
	case math.IsInf(v, 1):
		return "never"
	}
	return "proved"
}

func unproved() threshold { return threshold(math.NaN()) }

// PrizeThresholds finds the prize at which each customer enters or leaves the best
// tour, while all else stays as it is. Customers are node indices; nil is all.
//
// The columns are id, prize, visited (by one best tour), threshold and status:
//
//   - proved: every best tour visits the customer at a prize above the threshold,
//     and none does below it. A threshold equal to the prize is a tie.
//   - always: no feasible tour leaves the customer out.
//   - never: no prize puts the customer on a feasible tour.
//   - stopped: a limit or the context ended a solve.
//
// With QuotaOnly a prize only makes tours feasible, so a tie can last over a range
// of prizes. The threshold is then the prize from which a visit makes the best tour
// strictly cheaper, and never means that no prize does.
//
// Only a proved row has a threshold. The options' TimeLimit holds for each solve.
// It is an error if the instance as given is not solved to optimality.
func PrizeThresholds(ctx context.Context, in *cptp.Instance, customers []int, opts cptp.Options) (dataframe.DataFrame, error) {
	frame, err := prizeThresholds(ctx, in, customers, opts)
	if err != nil {
		frame.Err = err
	}
	return frame, err
}

func prizeThresholds(ctx context.Context, in *cptp.Instance, customers []int, opts cptp.Options) (none dataframe.DataFrame, err error) {
	s, err := newStudy(in, opts)
	if err != nil {
		return none, err
	}
	defer s.pricer.Close(ctx)
	if in.QuotaOnly && in.MinPrize == nil {
		return none, errors.New("prizes count only toward a least prize, and there is none, so no prize changes the tour")
	}
	if customers, err = checkCustomers(in, customers); err != nil {
		return none, err
	}
	base, err := s.best(ctx, cptp.Request{})
	switch {
	case err != nil:
		return none, err
	case !base.proven:
		return none, fmt.Errorf("the best tour was not proved (%s), and thresholds are measured from it", cmp.Or(base.stop, cptp.StopGap))
	case base.tour == nil:
		return none, errors.New("the instance has no feasible tour")
	}
	found := make([]threshold, len(customers))
	for k, v := range customers {
		if found[k], err = s.threshold(ctx, v, base, opts); err != nil {
			return none, err
		}
	}
	return dataframe.New(
		column("id", customers, in.ID),
		column("prize", customers, func(v int) float64 { return in.Nodes[v].Prize }),
		column("visited", customers, func(v int) bool { return slices.Contains(base.tour, v) }),
		column("threshold", found, func(t threshold) float64 { return sheet.Finite(float64(t)) }),
		column("status", found, threshold.status),
	), nil
}

func checkCustomers(in *cptp.Instance, customers []int) ([]int, error) {
	for _, v := range customers {
		if v < 0 || v >= len(in.Nodes) {
			return nil, fmt.Errorf("the index %d is not among the %d nodes", v, len(in.Nodes))
		}
		if !in.IsCustomer(v) {
			return nil, fmt.Errorf("node %s is an end of every tour, not a customer", in.ID(v))
		}
	}
	if customers == nil {
		for v := range in.Nodes {
			if in.IsCustomer(v) {
				customers = append(customers, v)
			}
		}
	}
	return customers, nil
}

// threshold compares the best tours with and without v. Its prize moves the value
// of the first and leaves the second, so they meet at prize + with − without.
func (s *study) threshold(ctx context.Context, v int, base answer, opts cptp.Options) (t threshold, err error) {
	switch node := s.in.Nodes[v]; {
	case node.Required:
		return threshold(math.Inf(-1)), nil
	case node.Forbidden:
		return threshold(math.Inf(1)), nil
	}
	with, without := base, base
	if slices.Contains(base.tour, v) {
		without, err = s.best(ctx, cptp.Request{Forbidden: []int{v}})
	} else if s.in.MinPrize == nil {
		with, err = s.best(ctx, cptp.Request{Required: []int{v}})
	}
	switch {
	case err != nil || !with.proven || !without.proven:
		return unproved(), err
	case s.in.QuotaOnly && without.tour != nil:
		return s.thresholdOfQuota(ctx, v, without.Objective, opts)
	case s.in.MinPrize != nil && without.tour != nil:
		return s.thresholdUnderLeastPrize(ctx, v, without.Objective, opts)
	}
	// Within the solver's tolerance, the base may be a hair worse than its variation.
	return threshold(s.prizes[v] + (max(with.Objective, base.Objective) - max(without.Objective, base.Objective))), nil
}

// thresholdUnderLeastPrize is for instances in which v's prize also decides which
// tours are feasible. A tour through v wins from the prize at which it both beats
// the best tour without v and reaches the least prize. The threshold is the least
// such prize of any tour.
//
// The cheapest tour through v is tried first. While it is the least prize that
// holds a tour back, the next is the cheapest that collects more.
func (s *study) thresholdUnderLeastPrize(ctx context.Context, v int, without float64, opts cptp.Options) (threshold, error) {
	varied, least := *s.in, *s.in.MinPrize
	varied.Nodes, varied.MinPrize, opts.Start = slices.Clone(varied.Nodes), nil, nil
	varied.Nodes[v].Prize, varied.Nodes[v].Required = 0, true
	for best := math.Inf(1); ; {
		res, err := cptp.Solve(ctx, &varied, opts)
		if err != nil || res.StopReason != "" {
			return unproved(), err
		}
		if res.Tour == nil {
			return threshold(best), nil
		}
		toWin, toReach := res.Objective-without, least-res.Prize
		if best = min(best, max(toWin, toReach)); toWin >= toReach {
			return threshold(best), nil
		}
		varied.MinPrize = cptp.Limit(res.Prize + 1e-6 + 1e-12*math.Abs(res.Prize))
	}
}

// thresholdOfQuota is for prizes that count only toward the least prize. Of the
// tours through v that are cheaper than the best one without it, it finds the most
// that one collects elsewhere. The threshold is what that falls short by.
//
// Solves take turns to halve the range, and to ask for just more than the most so
// far, which ends the search when it fails.
func (s *study) thresholdOfQuota(ctx context.Context, v int, without float64, opts cptp.Options) (threshold, error) {
	varied := *s.in
	varied.Nodes, varied.MinPrize = slices.Clone(varied.Nodes), nil
	varied.Nodes[v].Prize, varied.Nodes[v].Required = 0, true
	opts.Start, opts.Cutoff = nil, cptp.Limit(without-2e-6-2e-9*math.Abs(without))
	most, ceiling := math.Inf(-1), 0.0
	for _, node := range varied.Nodes {
		ceiling += max(0, node.Prize)
	}
	for halving := false; ; halving = !halving {
		res, err := cptp.Solve(ctx, &varied, opts)
		switch {
		case err != nil || res.StopReason != "":
			return unproved(), err
		case res.Tour != nil:
			most = max(most, res.Prize)
		case halving:
			ceiling = *varied.MinPrize
		default:
			return threshold(*s.in.MinPrize - most), nil
		}
		next := most + 1e-6 + 1e-12*math.Abs(most)
		if !halving {
			next = max(next, (most+ceiling)/2)
		}
		varied.MinPrize = &next
	}
}
