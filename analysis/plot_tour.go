package analysis

import (
	"fmt"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// PlotTour draws a feasible tour, or only the nodes if it is nil. A customer's
// area shows its prize, and skipped customers are faint. An instance without
// coordinates is laid out from its costs, here and in the other maps.
func PlotTour(in *cptp.Instance, tour []int) (*Plot, error) {
	a, err := newAtlas("Tour", in, tour)
	if err != nil {
		return nil, err
	}
	a.figure.Subtitle = "No tour"
	if tour != nil {
		t, err := cptp.Verify(in, tour)
		if err != nil {
			return nil, err
		}
		a.figure.Subtitle = fmt.Sprintf("Objective %s = cost %s − prize %s", short(t.Objective), short(t.Cost), short(t.Prize))
		if in.QuotaOnly {
			a.figure.Subtitle = fmt.Sprintf("Cost %s, prize %s", short(t.Cost), short(t.Prize))
		}
		if in.Capacity != nil {
			a.figure.Subtitle += fmt.Sprintf(", load %s of %s", short(t.Load), short(*in.Capacity))
		}
		a.figure.Lines = []chart.Line{{Name: "tour", Paths: [][]chart.Point{a.path(tour...)}, Color: chart.Blue, Width: min(1.6, a.largest/2), Arrows: true}}
	}
	visits := a.visits(tour)
	styles := []chart.Marks{{Name: "skipped", Color: chart.Faint}, {Name: "visited (area shows prize)", Color: chart.Vermilion}}
	a.addNodes(styles, func(v int) int { return min(visits[v], 1) }, prizeOf)
	return &a.Plot, nil
}
