package analysis

import (
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// routeWidth is that of a route's line, and setWidth that of the band under an edge of a set, in points.
const routeWidth, setWidth = 1.4, 7

// PlotRoutes draws any routes, each given with both its ends, and does not check
// them. A customer's area shows its demand. [PlotPlan] knows of teams and vehicle types.
func PlotRoutes(in *cptp.Instance, routes [][]int) (*Plot, error) {
	a, err := newAtlas("Routes", in, routes...)
	if err != nil {
		return nil, err
	}
	total := 0.0
	for _, route := range routes {
		for k := 1; k < len(route); k++ {
			total += in.Cost(route[k-1], route[k])
		}
	}
	a.figure.Subtitle = "No routes"
	if len(routes) > 0 {
		a.figure.Subtitle = fmt.Sprintf("Cost %s. A customer's area shows its demand.", short(total))
	}
	a.addRoutes(routes, a.linePerRoute(routes), demandOf)
	return &a.Plot, nil
}

// PlotPlan draws a feasible plan, or only the nodes if its Routes are nil. The
// routes of a mixed fleet have the colour of their type, and customers that a team
// leaves out are faint. A customer's area shows its demand, or in a team its prize.
// Each edge set that is bought is a band under the edges that use it.
// The options are those of colgen.VerifyPlan.
func PlotPlan(in *cptp.Instance, plan colgen.Plan, options colgen.Options) (*Plot, error) {
	if plan.Routes == nil {
		return PlotRoutes(in, nil)
	}
	totals, err := colgen.VerifyPlan(in, plan, options)
	if err != nil {
		return nil, err
	}
	a, err := newAtlas("Routes", in)
	if err != nil {
		return nil, err
	}
	size, shown := demandOf, "demand"
	if options.Team {
		size, shown = prizeOf, "prize"
	}
	a.figure.Subtitle = fmt.Sprintf("%s. A customer's area shows its %s.", describeObjective(totals), shown)
	a.addEdgeSets(totals.EdgeSets, plan.Routes)
	if len(in.Fleet) > 1 {
		a.addRoutes(plan.Routes, a.linePerType(totals.Routes), size)
	} else {
		a.addRoutes(plan.Routes, a.linePerRoute(plan.Routes), size)
	}
	return &a.Plot, nil
}

func demandOf(v cptp.Node) float64 { return v.Demand }

func describeObjective(t colgen.Totals) string {
	if t.Fixed == 0 && t.Prize == 0 && t.EdgeSetCost == 0 {
		return "Cost " + short(t.Travel)
	}
	text := fmt.Sprintf("Objective %s = cost %s", short(t.Objective), short(t.Travel))
	if t.Fixed != 0 {
		text += " + fixed " + short(t.Fixed)
	}
	if t.EdgeSetCost != 0 {
		text += " + edge sets " + short(t.EdgeSetCost)
	}
	if t.Prize != 0 {
		text += " − prize " + short(t.Prize)
	}
	return text
}

func (a *atlas) addEdgeSets(bought []int, routes [][]int) {
	used := map[[2]int]bool{}
	for _, route := range routes {
		for k, v := range route[1:] {
			used[[2]int{route[k], v}], used[[2]int{v, route[k]}] = true, true
		}
	}
	for k, r := range bought {
		set := a.in.EdgeSets[r]
		band := chart.Line{Name: fmt.Sprintf("edge set %d, bought for %s", r, short(set.Cost)), Color: chart.Tint(k), Width: setWidth}
		for _, e := range set.Edges {
			if used[e] {
				band.Paths = append(band.Paths, a.path(e[:]...))
			}
		}
		a.figure.Lines = append(a.figure.Lines, band)
	}
}

// linePerRoute adds a line without paths for each route, and returns each route's line.
func (a *atlas) linePerRoute(routes [][]int) (lines []int) {
	for k, route := range routes {
		name, load := fmt.Sprintf("route %d", k+1), 0.0
		for _, v := range route {
			if a.in.IsCustomer(v) {
				load += a.in.Nodes[v].Demand
			}
		}
		if load > 0 {
			name += ", load " + short(load)
		}
		lines = append(lines, len(a.figure.Lines))
		a.figure.Lines = append(a.figure.Lines, chart.Series(k, name))
	}
	return lines
}

// linePerType is linePerRoute with a line for each vehicle type that is used.
func (a *atlas) linePerType(routes []colgen.RouteTotals) (lines []int) {
	var used []int
	for _, route := range routes {
		used = append(used, route.Type)
	}
	used = slices.Compact(slices.Sorted(slices.Values(used)))
	first := len(a.figure.Lines)
	for k, kind := range used {
		vehicle := a.in.Fleet[kind]
		name := fmt.Sprintf("type %d, depot %s", kind, a.in.ID(vehicle.Depot))
		if vehicle.Capacity != nil {
			name += ", capacity " + short(*vehicle.Capacity)
		}
		a.figure.Lines = append(a.figure.Lines, chart.Series(k, name))
	}
	for _, route := range routes {
		lines = append(lines, first+slices.Index(used, route.Type))
	}
	return lines
}

// addRoutes puts each route on its line, and gives its customers that line's colour.
func (a *atlas) addRoutes(routes [][]int, lines []int, size func(cptp.Node) float64) {
	a.largest *= 0.7
	styles, group := []chart.Marks{{Name: "not served", Color: chart.Faint}}, make([]int, len(a.at))
	for k, route := range routes {
		line := &a.figure.Lines[lines[k]]
		line.Paths, line.Width, line.Arrows = append(line.Paths, a.path(route...)), routeWidth, a.in.HasWindows()
		styles = append(styles, chart.Marks{Color: line.Color})
		for _, v := range route {
			group[v] = k + 1
		}
	}
	a.addNodes(styles, func(v int) int { return group[v] }, size)
}
