package report

import (
	"io"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/itinerary"
	"github.com/prizetour/prizetour/internal/display"
)

// A Day is the page of an itinerary.
type Day struct {
	*itinerary.Itinerary
	// Facts are pairs of a label and a text.
	Facts [][2]string
	// Pictures are the map and any schedule.
	Pictures []*analysis.Plot
}

// Write writes the whole page or nothing.
func (p Day) Write(w io.Writer) error {
	var d document
	d.begin("Itinerary of " + p.Name)
	d.printf("<dl>\n")
	for _, fact := range p.Facts {
		d.add("dt", fact[0])
		d.add("dd", fact[1])
	}
	d.printf("</dl>\n")
	for _, plot := range p.Pictures {
		if err := d.picture(plot, nil); err != nil {
			return err
		}
	}
	section := func(id, title string, columns []display.Column) {
		if len(columns[0].Cells) > 0 {
			d.add("h2", title)
			d.table(id, columns)
		}
	}
	stops, vehicles, leftOut := p.Tables()
	section("stops", "Stops", stops)
	section("vehicles", "Vehicles", vehicles)
	section("left-out", "Left out", leftOut)
	return d.end(w)
}
