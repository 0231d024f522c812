package format

import (
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// The names of the problems with a fleet, which are those of their commands.
const (
	problemCVRP = "cvrp"
	problemTeam = "team"
)

// A Solution is a tour or the routes of a fleet, with what its file says of them.
type Solution struct {
	// Routes lists node indices, each route with both its ends.
	Routes [][]int
	// Fleet is set if the file holds the routes of a fleet. A .sol file with one
	// route does not say, and has Either set instead.
	Fleet, Either bool
	// Vehicles and Pyramidal are the options that a result of cptp cvrp states.
	Vehicles  int
	Pyramidal bool
	// Team is set if the file says that it holds a team's routes, which may be none.
	Team bool
	// VehicleTypes has, for each route, its index in the instance's Fleet, if the file says.
	VehicleTypes []int
	// EdgeSets lists those that are bought, by their index in the instance. It is nil if the file does not say.
	EdgeSets []int

	in     *cptp.Instance
	claims []claim
}

// A claim is a total that a file states.
type claim struct {
	// name is as in the file, and total as in a result.
	name, total string
	span
	value float64
	src   *source
}

// Check returns an [*Error] with the right value if the file states a total that
// is not the given one. A stated fraction may be rounded to its last digit.
func (s *Solution) Check(t cptp.Totals) error {
	return s.CheckFleet(t, 0)
}

// Driven returns Routes and VehicleTypes without the vehicles that stay at home,
// which other programs list.
func (s *Solution) Driven() (routes [][]int, vehicleTypes []int) {
	if s.VehicleTypes != nil && len(s.VehicleTypes) != len(s.Routes) {
		return s.Routes, s.VehicleTypes // for the verifier to refuse
	}
	for k, route := range s.Routes {
		if s.isIdle(route) {
			continue
		}
		routes = append(routes, route)
		if s.VehicleTypes != nil {
			vehicleTypes = append(vehicleTypes, s.VehicleTypes[k])
		}
	}
	return routes, vehicleTypes
}

func (s *Solution) isIdle(route []int) bool {
	if len(route) != 2 || s.in == nil || s.in.IsCustomer(route[0]) {
		return false
	}
	return route[0] == route[1] || route[0] == s.in.Depot && route[1] == endOf(s.in)
}

// CheckFleet is [Solution.Check] for the sums over a fleet's routes, with their fixed costs.
// What the objective has beyond those is the price of the edge sets.
func (s *Solution) CheckFleet(t cptp.Totals, fixed float64) error {
	totals := map[string]float64{
		"objective": t.Objective, "cost": t.Cost, "fixed_cost": fixed, "prize": t.Prize, "load": t.Load, "length": t.Length,
		"edge_set_cost": t.Objective - t.Cost - fixed + t.Prize,
	}
	for _, c := range s.claims {
		right := totals[c.total]
		slack := 1e-6 + 1e-9*math.Abs(t.Cost) + 1e-14*math.Abs(right)
		if c.total == "edge_set_cost" {
			slack += 1e-14 * (math.Abs(t.Prize) + fixed)
		}
		if mark := strings.LastIndexAny(c.text, ".,"); mark >= 0 && c.value != math.Trunc(c.value) && isDigits(c.text[mark+1:]) {
			slack += 0.5 * math.Pow10(mark+1-len(c.text))
		}
		if math.Abs(c.value-right) > slack {
			return c.src.errorf(c.line, "the stated %s is %s, but the %s is %.15g", c.name, c.text, c.total, right)
		}
	}
	return nil
}

// ReadSolution reads what [ReadTour] does, and also the routes of a fleet from a
// .sol file or a JSON result. It does not check that they are feasible.
func ReadSolution(r io.Reader, in *cptp.Instance) (*Solution, error) {
	return (&Document{Instance: in}).ReadSolution(r)
}

// ReadSolution is the function [ReadSolution], except that it knows the vehicles
// of a file that lists them one by one: route k of a .sol file is that of vehicle k.
func (d *Document) ReadSolution(r io.Reader) (*Solution, error) {
	t, err := d.readRoutes(r)
	if err != nil {
		return nil, err
	}
	return &t.Solution, nil
}

func (t *tourList) addClaim(name, total string, word span) error {
	p := numbers{src: t.source}
	value, err := p.parse(word.text, word.line)
	if err != nil {
		return t.errorf(word.line, "%s: %w", name, err)
	}
	t.claims = append(t.claims, claim{name, total, word, value, t.source})
	return nil
}

func (t *tourList) setProblem(word string, line int) error {
	t.Team = strings.EqualFold(word, problemTeam)
	if !t.Team && !strings.EqualFold(word, problemCVRP) {
		return t.errorf(line, "the problem is %s, not %s or %s", quote(word), problemCVRP, problemTeam)
	}
	return nil
}

func (t *tourList) addVehicleType(word string, line int) error {
	kind, err := strconv.Atoi(word)
	switch {
	case t.in.Fleet == nil:
		return t.errorf(line, "there are vehicle types, but the instance has no fleet")
	case err != nil || kind < 0 || kind >= len(t.in.Fleet):
		return t.errorf(line, "%s is not a vehicle type, from 0 to %d", quote(word), len(t.in.Fleet)-1)
	case len(t.VehicleTypes) == maxNodes:
		return t.errorf(line, "more than the limit of %d routes", maxNodes)
	}
	t.VehicleTypes = append(t.VehicleTypes, kind)
	return nil
}
