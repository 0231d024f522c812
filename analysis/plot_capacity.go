package analysis

import (
	"cmp"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// PlotCapacity draws a frame of [ProfitByCapacity]. A profit that is not proved
// the best has a hollow mark.
func PlotCapacity(profits dataframe.DataFrame) (*Plot, error) {
	s := read(profits)
	capacities, values, statuses := s.numbers("capacity"), s.numbers("profit"), s.texts("status")
	if s.err != nil {
		return nil, s.err
	}
	p := &Plot{Title: "Profit against capacity"}
	f := &p.figure
	f.X.Label, f.Y.Label = "capacity", "profit (prize − cost)"
	f.Marks = []chart.Marks{{Name: "optimal", Color: chart.Blue}, {Name: "stopped without a proof", Shape: chart.Ring, Color: chart.Vermilion}}
	for k, status := range statuses {
		if !finite(capacities[k] + values[k]) {
			f.Subtitle = "Capacities without a tour are left out."
			continue
		}
		marks := &f.Marks[1]
		if status == string(cptp.Optimal) {
			marks = &f.Marks[0]
		}
		marks.At = append(marks.At, chart.Mark{Point: chart.Point{X: capacities[k], Y: values[k]}, Radius: 4})
	}
	// More capacity never lowers the profit, so each one can be had until the next.
	points := pointsOf(capacities, values)
	slices.SortFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	f.Lines = []chart.Line{{Name: "attainable", Paths: [][]chart.Point{chart.Steps(points)}, Color: chart.Blue, Width: 1}}
	return p, nil
}
