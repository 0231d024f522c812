package analysis

import (
	"fmt"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// PlotSchedule draws a row for each stop of a feasible tour, which may be nil: its
// window, the travel to it, the waiting and the service. A window that reaches
// far beyond the tour's time is cut off at the frame.
func PlotSchedule(in *cptp.Instance, tour []int) (*Plot, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	p := &Plot{Title: of("Schedule", in.Name)}
	f := &p.figure
	f.X.Label, f.Y.Label, f.Subtitle = "time", "stop", "No tour"
	if tour == nil {
		return p, nil
	}
	stops, err := cptp.Schedule(in, tour)
	if err != nil {
		return nil, err
	}
	windows := chart.Bars{Name: "window for the start", Color: chart.Faint, Height: 0.8}
	travel := chart.Bars{Name: "travel", Color: chart.Blue, Height: 0.14}
	waiting := chart.Bars{Name: "waiting", Color: chart.Orange, Height: 0.3}
	service := chart.Bars{Name: "service", Color: chart.Ink, Height: 0.52}
	for k, stop := range stops {
		add := func(bars *chart.Bars, from, to float64) {
			bars.At = append(bars.At, chart.Bar{Row: k, From: from, To: to})
		}
		f.Rows = append(f.Rows, in.ID(stop.Node))
		if node := in.Nodes[stop.Node]; node.Earliest > 0 || node.Latest != nil {
			add(&windows, node.Earliest, latest(node))
		}
		if k > 0 && stop.Arrival > stops[k-1].Departure {
			add(&travel, stops[k-1].Departure, stop.Arrival)
		}
		if stop.Start > stop.Arrival {
			add(&waiting, stop.Arrival, stop.Start)
		}
		// A closed tour does not serve its depot twice, not even the empty one.
		if k > 0 && stop.Node == in.Depot {
			stop.Start = stop.Departure
		}
		add(&service, stop.Start, stop.Departure)
	}
	begin, end := stops[0].Start, stops[len(stops)-1].Departure
	f.Bars = []chart.Bars{windows, travel, waiting, service}
	f.X.Include = []float64{begin, end}
	for _, window := range windows.At {
		if window.To <= end+(end-begin)/2 {
			f.X.Include = append(f.X.Include, window.To)
		}
	}
	f.Subtitle = fmt.Sprintf("From %s to %s: travel %s, waiting %s, service %s",
		short(begin), short(end), short(lengthOf(travel)), short(lengthOf(waiting)), short(lengthOf(service)))
	return p, nil
}

func lengthOf(bars chart.Bars) (total float64) {
	for _, bar := range bars.At {
		total += bar.To - bar.From
	}
	return total
}
