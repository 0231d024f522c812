package analysis

import (
	"fmt"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/internal/sheet"
)

// PlotProfile draws a frame of [Profile], with a line for each of the settings.
func PlotProfile(profile dataframe.DataFrame) (*Plot, error) {
	s := read(profile)
	settings, ratios, shares := s.texts("settings"), s.numbers("ratio"), s.numbers("share")
	if s.err != nil {
		return nil, s.err
	}
	var names []string
	points, widest := map[string][]chart.Point{}, 2.0
	for k, name := range settings {
		if !finite(ratios[k]+shares[k]) || ratios[k] < 1 {
			return nil, fmt.Errorf("row %d: a profile has no ratio %g with share %g", k+1, ratios[k], shares[k])
		}
		if points[name] == nil {
			names = append(names, name)
		}
		points[name], widest = append(points[name], chart.Point{X: ratios[k], Y: 100 * shares[k]}), max(widest, ratios[k])
	}
	p := &Plot{Title: "Performance profiles"}
	p.figure.X = chart.Axis{Label: "time, as a multiple of the fastest setting's", Log: true, Include: []float64{1, widest}}
	p.figure.Y = chart.Axis{Label: "runs solved (%)", Include: []float64{0, 100}}
	p.figure.Subtitle = "Higher is better: the left end shows how often a setting is fastest, the right how much it solves."
	for k, name := range names {
		path := points[name]
		path = append(path, chart.Point{X: 1.1 * widest, Y: path[len(path)-1].Y})
		p.figure.Lines = append(p.figure.Lines, chart.Series(k, sheet.Distinct(name, names), chart.Steps(path)))
	}
	return p, nil
}
