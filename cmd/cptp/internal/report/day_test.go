package report

import (
	"errors"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/itinerary"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

func TestDayInChromium(t *testing.T) {
	b := newBrowser(t)
	in := &cptp.Instance{Name: markup, Nodes: []cptp.Node{{ID: "d", Earliest: 540}, {ID: markup, X: 45, Earliest: 600}, {ID: markup + "2", Y: 9}}}
	tour := []int{0, 1, 0}
	stops, noStops := cptp.Schedule(in, tour)
	atlas, noAtlas := analysis.PlotTour(in, tour)
	times, noTimes := analysis.PlotSchedule(in, tour)
	times.UseClock(60)
	day := &itinerary.Itinerary{
		Name: markup, Instance: in, Units: format.Units{Seconds: 60}, Routes: []itinerary.Route{{Stops: stops}}, LeftOut: map[int]string{2: markup},
	}
	var page strings.Builder
	if err := errors.Join(noStops, noAtlas, noTimes, Day{day, [][2]string{{"Tour", markup}}, []*analysis.Plot{atlas, times}}.Write(&page)); err != nil {
		t.Fatal(err)
	}
	b.show(page.String())
	b.want("the title", b.each("title, dd", "e.textContent"), "Itinerary of "+markup, markup)
	b.want("pictures that were drawn", b.each("img", "e.naturalWidth > 0"), "true", "true")
	b.want("the clock's ticks", b.each("img", "atob(e.src.split(',')[1]).includes('>10:00<')"), "false", "true")
	b.want("a stop", b.each("#stops tr:nth-child(2) td", "e.textContent"), "1", markup, "10:00", "", "9:45", "0:15", "10:00", "10:00", "45", "45")
	b.want("left out", b.each("#left-out td", "e.textContent"), markup+"2", "0", markup)
	b.each("#stops th:nth-child(5) button", "(e.click(), e.click())")
	b.want("falling arrivals", b.each("#stops td:nth-child(5)", "e.textContent"), "10:45", "9:45", "9:00")
	b.wantQuiet()
}
