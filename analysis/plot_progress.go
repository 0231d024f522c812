package analysis

import (
	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis/internal/chart"
)

// PlotProgress draws the incumbent and the bound over time, from a frame of [Progress].
func PlotProgress(progress dataframe.DataFrame) (*Plot, error) {
	p, err := plotSqueeze(progress, "seconds", "objective", "incumbent")
	if err == nil {
		p.Title = "Incumbent and bound"
	}
	return p, err
}

// PlotIterations draws the master's value and the bound, from a frame of [Iterations].
func PlotIterations(iterations dataframe.DataFrame) (*Plot, error) {
	p, err := plotSqueeze(iterations, "iteration", "master", "restricted master")
	if err == nil {
		p.Title, p.figure.X.Whole = "Column generation", true
	}
	return p, err
}

// plotSqueeze draws a value that falls and the bound that rises to it. The first
// bounds can be so weak that they would flatten the rest, and are then left out.
func plotSqueeze(frame dataframe.DataFrame, along, upper, name string) (*Plot, error) {
	s := read(frame)
	xs, values, bounds := s.numbers(along), s.numbers(upper), s.numbers("bound")
	if s.err != nil {
		return nil, s.err
	}
	p := &Plot{figure: chart.Figure{X: chart.Axis{Label: along, Include: []float64{0}}, Y: chart.Axis{Label: "objective"}}}
	above, below := pointsOf(xs, values), pointsOf(xs, bounds)
	if len(above) > 0 && len(below) > 0 {
		last := below[len(below)-1].Y
		for span := above[0].Y - last; span > 0 && below[0].Y < last-10*span; {
			below, p.figure.Subtitle = below[1:], "The first bounds lie far below, and are left out."
		}
	}
	for k, points := range [][]chart.Point{above, below} {
		line := chart.Series(k, []string{name, "lower bound"}[k], chart.Steps(points))
		p.figure.Lines = append(p.figure.Lines, line)
		if len(points) > 0 {
			end := chart.Mark{Point: points[len(points)-1], Radius: 5 - 2*float64(k)}
			p.figure.Marks = append(p.figure.Marks, chart.Marks{Color: line.Color, At: []chart.Mark{end}})
		}
	}
	return p, nil
}

// pointsOf leaves out the points that do not exist.
func pointsOf(xs, ys []float64) (points []chart.Point) {
	for k, x := range xs {
		if finite(x) && finite(ys[k]) {
			points = append(points, chart.Point{X: x, Y: ys[k]})
		}
	}
	return points
}
