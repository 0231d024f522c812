package analysis

import (
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/colgen/liner"
	"github.com/prizetour/prizetour/cptp"
)

// PlotLiner draws a feasible network, with a straight line for each leg. A port's area shows the containers
// that it offers and takes, and one without a call is faint. Ports without coordinates are laid out from the distances.
func PlotLiner(in *liner.Instance, services []liner.Service) (*Plot, error) {
	totals, err := liner.Verify(in, services)
	if err != nil {
		return nil, err
	}
	a, err := newAtlas("Services", portsOf(in))
	if err != nil {
		return nil, err
	}
	f, called := &a.figure, make([]int, len(in.Ports))
	f.Subtitle = fmt.Sprintf("Profit %s a week, from %s containers. A port's area shows its volume.", short(totals.Profit), short(totals.Carried))
	for k, s := range services {
		var ports []int
		for _, call := range s.Calls {
			ports, called[call.Port] = append(ports, call.Port), 1
		}
		line := chart.Series(k, fmt.Sprintf("service %d: %d × %s", k+1, s.Vessels, in.Classes[s.Class].ID), a.path(append(ports, ports[0])...))
		line.Arrows = true
		f.Lines = append(f.Lines, line)
	}
	styles := []chart.Marks{{Name: "no call", Color: chart.Faint}, {Name: "port", Color: chart.Ink}}
	f.Labels = a.markNodes(styles, func(int) bool { return true }, func(v int) int { return called[v] }, demandOf)
	return &a.Plot, nil
}

// portsOf returns an instance with a node for each port, whose demand is its volume.
func portsOf(in *liner.Instance) *cptp.Instance {
	out := &cptp.Instance{Name: in.Name, Costs: in.Distances, Metric: cptp.GreatCircle}
	for _, p := range in.Ports {
		out.Nodes = append(out.Nodes, cptp.Node{ID: p.ID, X: p.Latitude, Y: p.Longitude})
	}
	for _, t := range in.Trades {
		for _, end := range slices.Concat(t.From, t.To) {
			out.Nodes[end.Port].Demand = min(out.Nodes[end.Port].Demand+end.Volume, cptp.MaxMagnitude)
		}
	}
	return out
}
