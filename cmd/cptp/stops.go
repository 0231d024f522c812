package main

import (
	"strings"

	"github.com/prizetour/prizetour/cmd/cptp/internal/itinerary"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/internal/display"
)

// tourItinerary lays out a tour, which may be nil.
func tourItinerary(name string, doc *format.Document, tour []int) (*itinerary.Itinerary, error) {
	day := &itinerary.Itinerary{Name: name, Instance: doc.Instance, Units: doc.Units(), Prizes: true}
	if tour == nil {
		return day, nil
	}
	stops, err := cptp.Schedule(doc.Instance, tour)
	day.Routes = []itinerary.Route{{Stops: stops}}
	return day, err
}

func planItinerary(name string, doc *format.Document, totals colgen.Totals, isTeam bool) *itinerary.Itinerary {
	day := &itinerary.Itinerary{Name: name, Instance: doc.Instance, Units: doc.Units(), Fleet: true, Prizes: isTeam}
	for _, route := range totals.Routes {
		day.Routes = append(day.Routes, itinerary.Route{Type: route.Type, Stops: route.Schedule})
	}
	return day
}

// worthListing reports whether the stops have more to show than their order: times, or real distances.
func worthListing(doc *format.Document) bool {
	return doc.Instance.HasTimes() || doc.Table && doc.Units().Distance != ""
}

// addSchedule adds a line for each stop.
func (s *summary) addSchedule(day *itinerary.Itinerary) {
	if len(day.Routes) == 0 {
		return
	}
	var table strings.Builder
	_ = display.Text(&table, day.Brief(), printable) // A builder never fails.
	label := "Schedule"
	for line := range strings.Lines(table.String()) {
		s.add(label, "%s", strings.TrimSuffix(line, "\n"))
		label = ""
	}
}
