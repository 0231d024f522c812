package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/explain"
	"github.com/prizetour/prizetour/cmd/cptp/internal/itinerary"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A tourRun is the answer for one vehicle.
type tourRun struct {
	name string
	doc  *format.Document
	*cptp.Result
}

func (r tourRun) question() explain.Case {
	c := explain.Case{Status: r.Status, Objective: r.Objective}
	if r.Tour != nil {
		c.Routes = [][]int{r.Tour}
	}
	return c
}

func (r tourRun) itinerary() (*itinerary.Itinerary, error) {
	return tourItinerary(r.name, r.doc, r.Tour)
}

func (r tourRun) summarise(s *summary) {
	s.addInstance(r.name, r.doc.Instance)
	s.addStatus(r.Status, r.StopReason, r.Reason)
	if r.Tour != nil {
		s.add("Objective", "%s", decimal(r.Objective))
	}
	s.addBound(r.Status, r.Bound, r.Gap)
	if r.Tour != nil {
		s.addTour(r.doc.Instance, r.Tour, r.Totals)
	}
}

func (r tourRun) listsStops() bool { return worthListing(r.doc) }

func (r tourRun) addEffort(s *summary) {
	parts := []string{fmt.Sprintf("%.3f s", r.Elapsed.Seconds())}
	if r.Engine != "" {
		parts = append(parts, string(r.Engine))
	}
	if r.Nodes > 0 {
		parts = append(parts, plural(r.Nodes, "tree node"))
	}
	if r.Labels > 0 {
		parts = append(parts, plural(r.Labels, "label"))
	}
	s.add("Search", "%s", strings.Join(parts, ", "))
	var cuts []string
	for _, family := range slices.Sorted(maps.Keys(r.Cuts)) {
		if count := r.Cuts[family]; count > 0 {
			cuts = append(cuts, fmt.Sprintf("%d %s", count, family))
		}
	}
	if cuts != nil {
		s.add("Cuts", "%s", strings.Join(cuts, ", "))
	}
}

func (r tourRun) writeJSON(w io.Writer) error {
	return format.WriteResult(w, r.name, r.doc.Instance, r.Result)
}

func (r tourRun) writeStops(w io.Writer, extension string) error {
	if extension == ".tour" {
		return r.doc.WriteTour(w, r.Tour)
	}
	return format.WriteSolution(w, r.doc.Instance, [][]int{r.Tour}, r.Objective)
}

func (r tourRun) drawMap() (*analysis.Plot, error) {
	return analysis.PlotTour(named(r.name, r.doc.Instance), r.Tour)
}

func (r tourRun) drawSchedule() (*analysis.Plot, error) {
	return analysis.PlotSchedule(named(r.name, r.doc.Instance), r.Tour)
}
