package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// cutRoute returns the number in "Route #1:" on a line of a .sol file, or 0, and what follows.
func cutRoute(line string) (number int, customers string, ok bool) {
	label, customers, ok := strings.Cut(line, ":")
	name := strings.TrimRight(label, "#0123456789 \t")
	number, _ = strconv.Atoi(strings.Trim(label[len(name):], "# \t"))
	return number, customers, ok && strings.EqualFold(name, "route")
}

// cutCost returns the number on a line such as "Cost 322" or "Total cost: 322".
func cutCost(line string) (word string, ok bool) {
	start := strings.IndexAny(line, "+-.0123456789")
	if start < 0 {
		return "", false
	}
	name, rest := heading(line[:start]), span{text: line[start:]}
	return rest.next(), name == "cost" || name == "totalcost" || name == "objective"
}

// saysTeam recognises "Problem: team". Other programs put the instance's name there.
func saysTeam(line string) bool {
	label, value, _ := strings.Cut(line, ":")
	return strings.EqualFold(label, "problem") && strings.EqualFold(strings.TrimSpace(value), problemTeam)
}

func isSolution(s *source) bool {
	for line := range s.all().lines() {
		if _, _, ok := cutRoute(line.text); ok || saysTeam(line.text) {
			return true
		}
	}
	return false
}

// readSolution reads a .sol file. Vehicles is that of a [Document].
func (t *tourList) readSolution(vehicles []int) error {
	t.Routes = [][]int{}
	var labels []routeLabel
	for line := range t.all().lines() {
		var err error
		if number, customers, ok := cutRoute(line.text); ok {
			labels = append(labels, routeLabel{number, line.line})
			err = t.readRoute(span{customers, line.line})
		} else {
			err = t.readRemark(line)
		}
		if err != nil {
			return err
		}
	}
	t.Fleet = len(t.Routes) > 1 || t.Team || t.in.Fleet != nil || len(t.in.EdgeSets) > 0
	t.Either = !t.Fleet
	if t.in.Fleet == nil {
		return nil
	}
	return t.assignVehicles(labels, vehicles)
}

// A routeLabel is the number that a .sol file gives a route, and its line.
type routeLabel struct{ number, line int }

// readRemark reads a line that is no route. Most mean nothing to us.
func (t *tourList) readRemark(line span) error {
	label, value, _ := strings.Cut(line.text, ":")
	cost, isCost := cutCost(line.text)
	switch {
	case isCost:
		return t.addClaim("Cost", "objective", span{cost, line.line})
	case saysTeam(line.text):
		t.Team = true
	case heading(label) == "vehicletypes":
		t.typesLine = line.line
		for word := range (span{value, line.line}).words() {
			if err := t.addVehicleType(word, line.line); err != nil {
				return err
			}
		}
	case heading(label) == "edgesets":
		t.EdgeSets = append([]int{}, t.EdgeSets...)
		for word := range (span{value, line.line}).words() {
			if err := t.addBought(word, line.line); err != nil {
				return err
			}
		}
	case startsWithDigit(line):
		return t.errorf(line.line, "numbers outside a route; a route must be on one line")
	}
	return nil
}

func (t *tourList) readRoute(customers span) error {
	t.nodes = []int{t.in.Depot}
	for word := range customers.words() {
		i, err := strconv.Atoi(word)
		if err != nil || i < 0 || i >= len(t.in.Nodes) {
			return t.errorf(customers.line, "%s is not a node's position, from 0 to %d", quote(word), len(t.in.Nodes)-1)
		}
		if err := t.add(i, customers.line); err != nil {
			return err
		}
	}
	t.nodes = append(t.nodes, endOf(t.in))
	return t.endRoute(customers.line)
}

// assignVehicles drops the empty routes, and gives each other its type and that type's depot.
func (t *tourList) assignVehicles(labels []routeLabel, vehicles []int) error {
	for k, label := range labels {
		switch {
		case t.isIdle(t.Routes[k]) || t.typesLine > 0:
		case len(t.in.Fleet) == 1:
			t.VehicleTypes = append(t.VehicleTypes, 0)
		case vehicles == nil:
			return t.errorf(label.line, `the instance has vehicle types, so the routes need a line such as "Vehicle types: 0 1"`)
		case label.number < 1 || label.number > len(vehicles):
			return t.errorf(label.line, "a route has the number of its vehicle, from 1 to %d", len(vehicles))
		default:
			t.VehicleTypes = append(t.VehicleTypes, vehicles[label.number-1])
		}
	}
	t.Routes = slices.DeleteFunc(t.Routes, t.isIdle)
	if len(t.VehicleTypes) != len(t.Routes) {
		return t.errorf(t.typesLine, "there are %d vehicle types for %d routes with customers", len(t.VehicleTypes), len(t.Routes))
	}
	for k, route := range t.Routes {
		depot := t.in.Fleet[t.VehicleTypes[k]].Depot
		route[0], route[len(route)-1] = depot, depot
	}
	return nil
}

// WriteSolution writes routes, each given with both its ends, and their total
// cost as a CVRPLIB .sol file. As CVRPLIB does, it leaves out the ends and
// names a customer by its index. [Document.WriteSolution] also writes teams and vehicle types.
func WriteSolution(w io.Writer, in *cptp.Instance, routes [][]int, cost float64) error {
	return (&Document{Instance: in}).WriteSolution(w, &Solution{Routes: routes}, cost)
}

// WriteSolution is the function [WriteSolution], with further lines for a solution's
// Team, VehicleTypes and EdgeSets. If the document's file lists its vehicles one by one,
// route k is that of vehicle k, as other programs expect.
func (d *Document) WriteSolution(w io.Writer, s *Solution, objective float64) error {
	if err := checkRoutes(d.Instance, s); err != nil {
		return err
	}
	out := printer{bufio.NewWriter(w)}
	var types []string
	for line, k := range d.lineUp(s) {
		var customers []int
		if k >= 0 {
			customers = s.Routes[k][1 : len(s.Routes[k])-1]
		}
		writeRoute(out, line, customers)
		if len(customers) > 0 && d.Instance.Fleet != nil {
			types = append(types, strconv.Itoa(s.VehicleTypes[k]))
		}
	}
	out.printf("Cost %s\n", formatNumber(objective))
	if s.Team {
		out.printf("Problem: %s\n", problemTeam)
	}
	if types != nil {
		out.printf("Vehicle types: %s\n", strings.Join(types, " "))
	}
	writeBought(out, s.EdgeSets)
	return out.Flush()
}

// checkRoutes is checkEnds for each route, at the depot of its type.
func checkRoutes(in *cptp.Instance, s *Solution) error {
	if in.Fleet != nil && len(s.VehicleTypes) != len(s.Routes) {
		return errors.New("the instance has a fleet, so each route needs its vehicle type")
	}
	own := *in
	for k, route := range s.Routes {
		if in.Fleet != nil {
			kind := s.VehicleTypes[k]
			if kind < 0 || kind >= len(in.Fleet) {
				return fmt.Errorf("the vehicle type %d is not among the %d of the fleet", kind, len(in.Fleet))
			}
			own.Depot = in.Fleet[kind].Depot
		}
		if err := checkEnds(&own, route); err != nil {
			return err
		}
	}
	return nil
}

// lineUp returns the route for each line of a .sol file, or -1 for an idle vehicle.
func (d *Document) lineUp(s *Solution) []int {
	lines := slices.Repeat([]int{-1}, len(d.vehicles))
	free := slices.Clone(d.vehicles)
	for k := range s.Routes {
		vehicle := -1
		if k < len(s.VehicleTypes) {
			vehicle = slices.Index(free, s.VehicleTypes[k])
		}
		if vehicle < 0 {
			lines = append(lines, k)
		} else {
			lines[vehicle], free[vehicle] = k, -1
		}
	}
	return lines
}

func writeRoute(out printer, k int, customers []int) {
	out.printf("Route #%d:", k+1)
	for _, i := range customers {
		out.printf(" %d", i)
	}
	out.printf("\n")
}
