package analysis

import (
	"context"
	"math"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/sheet"
)

// ProfitByCapacity solves the instance under each capacity, and returns capacity,
// status, profit (minus the objective), profit_bound (which no tour exceeds), load,
// visits and tour. The options' TimeLimit holds for each solve. A solve that is
// stopped has the status feasible or unknown, as in a cptp.Result.
func ProfitByCapacity(ctx context.Context, in *cptp.Instance, capacities []float64, opts cptp.Options) (dataframe.DataFrame, error) {
	s, err := newStudy(in, opts)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	defer s.pricer.Close(ctx)
	answers := make([]answer, len(capacities))
	for k, capacity := range capacities {
		if answers[k], err = s.best(ctx, cptp.Request{Capacity: &capacity}); err != nil {
			return dataframe.DataFrame{Err: err}, err
		}
	}
	return dataframe.New(
		column("capacity", capacities, func(q float64) float64 { return q }),
		column("status", answers, func(a answer) string { return string(a.status()) }),
		column("profit", answers, func(a answer) float64 { return sheet.Finite(0 - a.Objective) }),
		column("profit_bound", answers, func(a answer) float64 { return sheet.Finite(0 - a.bound) }),
		column("load", answers, func(a answer) float64 {
			if a.tour == nil {
				return math.NaN()
			}
			return a.Load
		}),
		column("visits", answers, func(a answer) int { return max(0, len(a.tour)-2) }),
		column("tour", answers, func(a answer) string { return sheet.Words(a.tour, in.ID) }),
	), nil
}
