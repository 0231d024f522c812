package analysis

import (
	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/sheet"
)

// Routes returns a row for each route of a feasible plan: route (from 1), type
// (from 0), depot, customers, cost, fixed_cost, prize, objective, load, length, and
// the times at which it starts and ends. The options are those of colgen.VerifyPlan.
func Routes(in *cptp.Instance, plan colgen.Plan, options colgen.Options) (dataframe.DataFrame, error) {
	totals, err := colgen.VerifyPlan(in, plan, options)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	type route = colgen.RouteTotals
	routes, count := totals.Routes, 0
	return dataframe.New(
		column("route", routes, func(route) int { count++; return count }),
		column("type", routes, func(r route) int { return r.Type }),
		column("depot", routes, func(r route) string { return in.ID(r.Schedule[0].Node) }),
		column("customers", routes, func(r route) int { return len(r.Schedule) - 2 }),
		column("cost", routes, func(r route) float64 { return r.Travel }),
		column("fixed_cost", routes, func(r route) float64 { return r.Fixed }),
		column("prize", routes, func(r route) float64 { return r.Prize }),
		column("objective", routes, func(r route) float64 { return r.Objective }),
		column("load", routes, func(r route) float64 { return r.Load }),
		column("length", routes, func(r route) float64 { return r.Length }),
		column("start", routes, func(r route) float64 { return r.Schedule[0].Start }),
		column("end", routes, func(r route) float64 { return r.Schedule[len(r.Schedule)-1].Departure }),
	), nil
}

// RouteStops returns a row for each stop of a feasible plan: route and type as in
// [Routes], and then the columns of [Schedule].
func RouteStops(in *cptp.Instance, plan colgen.Plan, options colgen.Options) (dataframe.DataFrame, error) {
	totals, err := colgen.VerifyPlan(in, plan, options)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	var visits []visit
	for k, route := range totals.Routes {
		visits = appendVisits(visits, k, route.Schedule)
	}
	return dataframe.New(append([]series.Series{
		column("route", visits, func(v visit) int { return v.route + 1 }),
		column("type", visits, func(v visit) int { return totals.Routes[v.route].Type }),
	}, scheduleColumns(in, visits)...)...), nil
}

// A visit is a stop with its place in a plan.
type visit struct {
	cptp.Stop
	route, place int
	// before is the stop before it, or the first stop itself.
	before cptp.Stop
}

func appendVisits(visits []visit, route int, stops []cptp.Stop) []visit {
	for k, stop := range stops {
		visits = append(visits, visit{stop, route, k, stops[max(0, k-1)]})
	}
	return visits
}

func scheduleColumns(in *cptp.Instance, visits []visit) []series.Series {
	return []series.Series{
		column("stop", visits, func(v visit) int { return v.place }),
		column("id", visits, func(v visit) string { return in.ID(v.Node) }),
		column("earliest", visits, func(v visit) float64 { return in.Nodes[v.Node].Earliest }),
		column("latest", visits, func(v visit) float64 { return sheet.Finite(latest(in.Nodes[v.Node])) }),
		column("travel", visits, func(v visit) float64 { return in.Time(v.before.Node, v.Node) }),
		column("arrival", visits, func(v visit) float64 { return v.Arrival }),
		column("wait", visits, func(v visit) float64 { return v.Start - v.Arrival }),
		column("start", visits, func(v visit) float64 { return v.Start }),
		column("departure", visits, func(v visit) float64 { return v.Departure }),
		column("load", visits, func(v visit) float64 { return v.Load }),
	}
}
