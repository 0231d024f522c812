package main

import (
	"fmt"
	"strings"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

func (c *fleetCommand) print(r fleetRun) error {
	if c.json {
		return r.writeJSON(c.stdout)
	}
	in := r.doc.Instance
	var s summary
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
		totals, err := colgen.VerifyPlan(in, r.Plan(), r.options)
		if err != nil {
			return err
		}
		s.addPlan(in, totals, r.options.Team)
	}
	if r.Routes != nil && c.stops {
		if err := s.addStops(in, r.Plan(), r.options); err != nil {
			return err
		}
	}
	s.addSearch(r.Elapsed, r.Nodes, r.Iterations)
	return s.print(c.stdout)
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
func (s *summary) addPlan(in *cptp.Instance, totals colgen.Totals, team bool) {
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
		s.add(fmt.Sprintf("Route %d", k+1), "%s", describeRoute(in, route, team))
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

func describeRoute(in *cptp.Instance, route colgen.RouteTotals, team bool) string {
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
	add(in.MaxLength != nil || in.Fleet != nil && in.Fleet[route.Type].MaxLength != nil, "length", route.Length)
	if in.HasTimes() {
		start, end := route.Schedule[0].Start, route.Schedule[len(nodes)-1].Departure
		times := spellTimes([]float64{start, end}, end-start)
		facts = append(facts, "from "+times[0]+" to "+times[1])
	}
	return fmt.Sprintf("%s (%s)", joinIDs(in, nodes), strings.Join(facts, ", "))
}

// addStops adds a line for each stop of a feasible plan.
func (s *summary) addStops(in *cptp.Instance, plan colgen.Plan, options colgen.Options) error {
	frame, err := analysis.RouteStops(in, plan, options)
	if err != nil || frame.Nrow() == 0 {
		return err
	}
	return s.addTimetable(in, frame, "route", "id")
}
