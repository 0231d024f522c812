package analysis

import (
	"fmt"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// PlotRoutes draws the routes of a CVRP, each given with both its ends. A
// customer's area shows its demand.
func PlotRoutes(in *cptp.Instance, routes [][]int) (*Plot, error) {
	a, err := newAtlas("Routes", in, routes...)
	if err != nil {
		return nil, err
	}
	a.largest *= 0.7
	styles, group := []chart.Marks{{Name: "not served", Color: chart.Faint}}, make([]int, len(in.Nodes))
	total := 0.0
	for k, route := range routes {
		load := 0.0
		for step, v := range route {
			if step > 0 {
				total += in.Cost(route[step-1], v)
			}
			if group[v] = k + 1; isCustomer(in, v) {
				load += in.Nodes[v].Demand
			}
		}
		line := chart.Series(k, fmt.Sprintf("route %d, load %s", k+1, short(load)), a.path(route...))
		line.Width = 1.4
		a.figure.Lines, styles = append(a.figure.Lines, line), append(styles, chart.Marks{Color: line.Color})
	}
	a.figure.Subtitle = "No routes"
	if len(routes) > 0 {
		a.figure.Subtitle = fmt.Sprintf("Cost %s. A customer's area shows its demand.", short(total))
	}
	a.addNodes(styles, func(v int) int { return group[v] }, func(v cptp.Node) float64 { return v.Demand })
	return &a.Plot, nil
}
