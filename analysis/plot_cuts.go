package analysis

import (
	"fmt"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis/internal/chart"
)

// PlotCuts draws a bar for each family in a frame of [Cuts].
func PlotCuts(cuts dataframe.DataFrame) (*Plot, error) {
	s := read(cuts)
	families, counts := s.texts("family"), s.numbers("count")
	if s.err != nil {
		return nil, s.err
	}
	p := &Plot{Title: "Cuts by family"}
	p.figure.X, p.figure.Y.Label = chart.Axis{Label: "cuts added to the LP", Whole: true, Flush: true, Include: []float64{0, 1}}, "family"
	bars := chart.Bars{Color: chart.Blue, Height: 2.0 / 3}
	for k, family := range families {
		if !finite(counts[k]) || counts[k] < 0 {
			return nil, fmt.Errorf("the count of %s is %g", family, counts[k])
		}
		bars.At = append(bars.At, chart.Bar{Row: k, To: counts[k], Text: short(counts[k])})
		p.figure.X.Include = append(p.figure.X.Include, 1.08*counts[k]) // with room for the number
	}
	p.figure.Rows, p.figure.Bars = families, []chart.Bars{bars}
	p.figure.Subtitle = short(sum(counts)) + " in all"
	return p, nil
}
