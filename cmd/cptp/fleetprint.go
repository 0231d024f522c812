package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/explain"
	"github.com/prizetour/prizetour/cmd/cptp/internal/itinerary"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A fleetRun is the answer for a fleet, with what was asked of it.
type fleetRun struct {
	name      string
	doc       *format.Document
	options   colgen.Options
	listStops bool
	*colgen.Result
	totals colgen.Totals
}

func (r fleetRun) question() explain.Case {
	return explain.Case{Fleet: &r.options, Status: r.Status, Objective: r.Objective, Routes: r.Routes}
}

func (r fleetRun) itinerary() (*itinerary.Itinerary, error) {
	return planItinerary(r.name, r.doc, r.totals, r.options.Team), nil
}

func (r fleetRun) summarise(s *summary) {
	in := r.doc.Instance
	s.addInstance(r.name, in)
	s.add("Fleet", "%s", describeFleet(in, r.options, r.Routes))
	var objective string
	if r.Routes != nil {
		objective = decimal(r.Objective)
	}
	if r.Routes != nil && r.options.Pyramidal {
		objective += " (resequenced: " + decimal(r.Resequenced) + ")"
	}
	s.addOutcome(r.Status, r.StopReason, r.Reason, objective, r.Bound, r.RootBound, r.Gap)
	if r.Routes != nil {
		s.addPlan(r.doc, r.totals, r.options.Team)
	}
}

func (r fleetRun) listsStops() bool { return r.listStops }

func (r fleetRun) addEffort(s *summary) { s.addSearch(r.Elapsed, r.Nodes, r.Iterations) }

func (r fleetRun) writeStops(w io.Writer, _ string) error {
	solution := &format.Solution{Routes: r.Routes, VehicleTypes: r.VehicleTypes, EdgeSets: r.EdgeSets, Team: r.options.Team}
	return r.doc.WriteSolution(w, solution, r.Objective)
}

func (r fleetRun) drawMap() (*analysis.Plot, error) {
	return analysis.PlotPlan(named(r.name, r.doc.Instance), r.Plan(), r.options)
}

func (r fleetRun) drawSchedule() (*analysis.Plot, error) {
	return analysis.PlotPlanSchedule(named(r.name, r.doc.Instance), r.Plan(), r.options)
}

func describeFleet(in *cptp.Instance, options colgen.Options, routes [][]int) string {
	var parts []string
	if in.Fleet != nil {
		parts = append(parts, plural(len(in.Fleet), "type"))
	}
	exact := options.Vehicles > 0 && !options.Team
	switch {
	case exact:
		parts = append(parts, "exactly "+plural(options.Vehicles, "route"))
	case options.Vehicles > 0:
		parts = append(parts, "at most "+plural(options.Vehicles, "route"))
	case in.Fleet == nil:
		parts = append(parts, "free")
	}
	if routes != nil && !exact {
		parts = append(parts, plural(len(routes), "route")+" used")
	}
	if options.Pyramidal {
		parts = append(parts, "pyramidal")
	}
	return strings.Join(parts, ", ")
}

// addPlan adds the parts of the objective, if it has several, and a line for each type and route.
func (s *summary) addPlan(doc *format.Document, totals colgen.Totals, team bool) {
	in := doc.Instance
	if team || in.Fleet != nil || len(in.EdgeSets) > 0 {
		s.add("Cost", "%s", decimal(totals.Travel))
	}
	if in.Fleet != nil {
		s.add("Fixed cost", "%s", decimal(totals.Fixed))
	}
	if len(in.EdgeSets) > 0 {
		s.add("Edge sets", "%s", describePurchase(in, totals))
	}
	used, visits := make([]int, max(1, len(in.Fleet))), 0
	for _, route := range totals.Routes {
		used[route.Type]++
		visits += len(route.Schedule) - 2
	}
	if team {
		s.add("Prize", "%s", decimal(totals.Prize))
		s.add("Visits", "%d of %s", visits, plural(visits+len(totals.Unvisited), "customer"))
	}
	for k, vehicle := range in.Fleet {
		s.add(fmt.Sprintf("Type %d", k), "%s", describeType(in, vehicle, used[k]))
	}
	for k, route := range totals.Routes {
		s.add(fmt.Sprintf("Route %d", k+1), "%s", describeRoute(doc, route, team))
	}
}

func describePurchase(in *cptp.Instance, totals colgen.Totals) string {
	if len(totals.EdgeSets) == 0 {
		return fmt.Sprintf("none of %d bought", len(in.EdgeSets))
	}
	var sets []string
	for _, set := range totals.EdgeSets {
		sets = append(sets, fmt.Sprintf("set %d for %s", set, decimal(in.EdgeSets[set].Cost)))
	}
	return fmt.Sprintf("%d of %d bought for %s: %s", len(sets), len(in.EdgeSets), decimal(totals.EdgeSetCost), strings.Join(sets, ", "))
}

func describeType(in *cptp.Instance, vehicle cptp.VehicleType, used int) string {
	text := fmt.Sprintf("%d used", used)
	if vehicle.Count > 0 {
		text = fmt.Sprintf("%d of %d used", used, vehicle.Count)
	}
	text += ", depot " + in.ID(vehicle.Depot)
	if vehicle.Capacity != nil {
		text += ", capacity " + decimal(*vehicle.Capacity)
	}
	if vehicle.MaxLength != nil {
		text += ", length at most " + decimal(*vehicle.MaxLength)
	}
	if vehicle.FixedCost > 0 {
		text += ", fixed cost " + decimal(vehicle.FixedCost)
	}
	if vehicle.CostFactor > 0 {
		text += ", cost factor " + decimal(vehicle.CostFactor)
	}
	return text
}

func describeRoute(doc *format.Document, route colgen.RouteTotals, team bool) string {
	in := doc.Instance
	var nodes []int
	for _, stop := range route.Schedule {
		nodes = append(nodes, stop.Node)
	}
	var facts []string
	add := func(wanted bool, name string, value float64) {
		if wanted {
			facts = append(facts, name+" "+decimal(value))
		}
	}
	add(in.Fleet != nil, "type", float64(route.Type))
	add(!in.FreeTravel, "cost", route.Travel)
	add(team, "prize", route.Prize)
	add(!team || route.Load > 0, "load", route.Load)
	for k, l := range in.ExtraLoads {
		add(true, in.LoadName(k), l.Along(nodes))
	}
	add(in.MaxLength != nil || in.Fleet != nil && in.Fleet[route.Type].MaxLength != nil, "length", route.Length)
	if in.HasTimes() {
		alone := itinerary.Itinerary{Units: doc.Units(), Routes: []itinerary.Route{{Stops: route.Schedule}}}
		times := alone.SpellTimes(route.Schedule[0].Start, route.Schedule[len(nodes)-1].Departure)
		facts = append(facts, "from "+times[0]+" to "+times[1])
	}
	return fmt.Sprintf("%s (%s)", joinIDs(in, nodes), strings.Join(facts, ", "))
}
