package analysis

import (
	"errors"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// PlotSupport draws the root's last LP solution, cptp.Result.RootSupport, with
// whole and fractional edges and visits in different styles.
func PlotSupport(in *cptp.Instance, support []cptp.EdgeValue) (*Plot, error) {
	const whole = 1 - 1e-6
	if len(support) == 0 {
		return nil, errors.New("the support graph is empty: no LP was solved at the root")
	}
	var ends []int
	for _, e := range support {
		ends = append(ends, e.From, e.To)
	}
	a, err := newAtlas("Root LP solution", in, ends)
	if err != nil {
		return nil, err
	}
	a.figure.Subtitle = "x is the use of an edge, and y that of a customer. A customer's area shows its prize."
	lines := []chart.Line{
		{Name: "x < ½", Color: chart.Vermilion, Width: 0.9, Dashes: []float64{2, 2}},
		{Name: "½ ≤ x < 1", Color: chart.Vermilion, Width: 1.6, Dashes: []float64{6, 2.5}},
		{Name: "x ≥ 1", Color: chart.Blue, Width: 2},
	}
	degree := make([]float64, len(in.Nodes))
	for _, e := range support {
		line := &lines[reached(e.X, whole/2, whole)]
		line.Paths = append(line.Paths, a.path(e.From, e.To))
		degree[e.From] += e.X
		degree[e.To] += e.X
	}
	a.figure.Lines = lines
	styles := []chart.Marks{
		{Name: "y = 0", Color: chart.Faint}, {Name: "0 < y < 1", Shape: chart.Ring, Color: chart.Vermilion}, {Name: "y = 1", Color: chart.Blue},
	}
	a.addNodes(styles, func(v int) int { return reached(degree[v]/2, 1-whole, whole) }, prizeOf)
	return &a.Plot, nil
}

// reached counts the levels that are at most v.
func reached(v float64, levels ...float64) (count int) {
	for _, level := range levels {
		if v >= level {
			count++
		}
	}
	return count
}
