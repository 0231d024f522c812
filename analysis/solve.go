package analysis

import (
	"maps"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/sheet"
)

// Stops returns a row for each stop of a feasible tour, both ends included: stop
// (from 0), id, the cost of the leg to it, the demand and prize that it adds, and
// the load, length and objective so far. The last row has the tour's totals.
// [Schedule] has the times.
func Stops(in *cptp.Instance, tour []int) (dataframe.DataFrame, error) {
	if _, err := cptp.Verify(in, tour); err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	type stop struct {
		k                   int
		cost, demand, prize float64
		sum                 cptp.Totals
	}
	stops, last := make([]stop, len(tour)), len(tour)-1
	var sum cptp.Totals
	for k, v := range tour {
		previous := tour[max(0, k-1)]
		node, leg := in.Nodes[v], in.Cost(previous, v)
		if tour[0] == tour[last] && v == tour[0] {
			if node.Demand = 0; k == last {
				node = cptp.Node{}
			}
		}
		sum.Length += in.Time(previous, v) + node.Service
		if in.FreeTravel {
			leg = 0
		}
		sum.Cost, sum.Prize, sum.Load = sum.Cost+leg, sum.Prize+node.Prize, sum.Load+node.Demand
		sum.Objective = sum.Cost
		if !in.QuotaOnly {
			sum.Objective -= sum.Prize
		}
		stops[k] = stop{k, leg, node.Demand, node.Prize, sum}
	}
	return dataframe.New(
		column("stop", stops, func(s stop) int { return s.k }),
		column("id", tour, in.ID),
		column("cost", stops, func(s stop) float64 { return s.cost }),
		column("demand", stops, func(s stop) float64 { return s.demand }),
		column("prize", stops, func(s stop) float64 { return s.prize }),
		column("load", stops, func(s stop) float64 { return s.sum.Load }),
		column("length", stops, func(s stop) float64 { return s.sum.Length }),
		column("objective", stops, func(s stop) float64 { return s.sum.Objective }),
	), nil
}

// Schedule returns a row for each stop of a feasible tour, both ends included: stop
// (from 0), id, its window's earliest and latest, the time of the travel to it,
// arrival, wait, start, departure and the load so far.
func Schedule(in *cptp.Instance, tour []int) (dataframe.DataFrame, error) {
	stops, err := cptp.Schedule(in, tour)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	return dataframe.New(scheduleColumns(in, appendVisits(nil, 0, stops))...), nil
}

// latest is +Inf for a window that never closes.
func latest(v cptp.Node) float64 {
	if v.Latest == nil {
		return math.Inf(1)
	}
	return *v.Latest
}

// Cuts returns family and count for the Cuts of a result, the most first.
func Cuts(counts map[string]int) dataframe.DataFrame {
	families := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(families, func(a, b string) int { return counts[b] - counts[a] })
	return dataframe.New(
		column("family", families, func(f string) string { return f }),
		column("count", families, func(f string) int { return counts[f] }),
	)
}

// Progress returns seconds, objective, bound, gap and nodes for the reports that
// cptp.Options.Progress received.
func Progress(reports []cptp.Progress) dataframe.DataFrame {
	return dataframe.New(
		column("seconds", reports, func(p cptp.Progress) float64 { return p.Elapsed.Seconds() }),
		column("objective", reports, func(p cptp.Progress) float64 { return sheet.Finite(p.Objective) }),
		column("bound", reports, func(p cptp.Progress) float64 { return sheet.Finite(p.Bound) }),
		column("gap", reports, func(p cptp.Progress) float64 { return sheet.Finite(p.Gap) }),
		column("nodes", reports, func(p cptp.Progress) int { return p.Nodes }),
	)
}

// Iterations returns a row for each iteration of column generation: iteration
// (from 1), seconds, node, master, bound, columns, master_cuts, added,
// pricing_seconds, mode and engine.
func Iterations(list []colgen.Iteration) dataframe.DataFrame {
	type step = colgen.Iteration
	count := 0
	return dataframe.New(
		column("iteration", list, func(step) int { count++; return count }),
		column("seconds", list, func(s step) float64 { return s.Elapsed.Seconds() }),
		column("node", list, func(s step) int { return s.Node }),
		column("master", list, func(s step) float64 { return sheet.Finite(s.Master) }),
		column("bound", list, func(s step) float64 { return sheet.Finite(s.Bound) }),
		column("columns", list, func(s step) int { return s.Columns }),
		column("master_cuts", list, func(s step) int { return s.Cuts }),
		column("added", list, func(s step) int { return s.Added }),
		column("pricing_seconds", list, func(s step) float64 { return s.Pricing.Seconds() }),
		column("mode", list, func(s step) string { return string(s.Mode) }),
		column("engine", list, func(s step) string { return string(s.Engine) }),
	)
}
