package colgen

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/prizetour/prizetour/cptp"
)

// A verifier checks the routes of one plan in turn, and remembers what they have used.
type verifier struct {
	inst            *cptp.Instance
	team, pyramidal bool
	// fleet is the instance's, or else its one unlimited type.
	fleet []cptp.VehicleType
	sets  *purchase
	// visited is by node, and used by type.
	visited []bool
	used    []int
}

func newVerifier(inst *cptp.Instance, options Options, sets *purchase) *verifier {
	fleet := inst.Fleet
	if fleet == nil {
		fleet = []cptp.VehicleType{{Depot: inst.Depot}}
	}
	return &verifier{
		inst: inst, team: options.Team, pyramidal: options.Pyramidal, fleet: fleet, sets: sets,
		visited: make([]bool, len(inst.Nodes)), used: make([]int, len(fleet)),
	}
}

// route checks a plan's route k.
func (v *verifier) route(plan Plan, k int) (RouteTotals, error) {
	stops := plan.Routes[k]
	for _, i := range stops {
		if i < 0 || i >= len(v.inst.Nodes) {
			return RouteTotals{}, fmt.Errorf("the index %d is not among the %d nodes", i, len(v.inst.Nodes))
		}
	}
	kind, err := v.typeOf(plan, k)
	if err != nil {
		return RouteTotals{}, err
	}
	vehicle := v.fleet[kind]
	v.used[kind]++
	if vehicle.Count > 0 && v.used[kind] > vehicle.Count {
		return RouteTotals{}, fmt.Errorf("it is one too many for vehicle type %d, whose count is %d", kind, vehicle.Count)
	}
	if err := v.visit(stops, vehicle.Depot); err != nil {
		return RouteTotals{}, err
	}
	if v.pyramidal && hasValley(v.inst, stops[1:len(stops)-1]) {
		return RouteTotals{}, errors.New("it is not pyramidal")
	}
	return v.drive(stops, kind)
}

// typeOf returns the type that a plan gives route k, or else the only one at its depot.
func (v *verifier) typeOf(plan Plan, k int) (int, error) {
	if len(plan.VehicleTypes) > 0 {
		kind := plan.VehicleTypes[k]
		if kind < 0 || kind >= len(v.fleet) {
			return 0, fmt.Errorf("its vehicle type is %d, and the fleet's are 0 to %d", kind, len(v.fleet)-1)
		}
		return kind, nil
	}
	var here []int
	for kind, t := range v.fleet {
		if stops := plan.Routes[k]; len(stops) > 0 && stops[0] == t.Depot {
			here = append(here, kind)
		}
	}
	switch len(here) {
	case 0:
		return 0, nil // and visit names the depot that it should start at
	case 1:
		return here[0], nil
	}
	return 0, fmt.Errorf("it needs a vehicle type, as the types %v share its depot", here)
}

// visit checks a route's ends, and marks its customers.
func (v *verifier) visit(stops []int, depot int) error {
	inst, last := v.inst, len(stops)-1
	switch {
	case hasTarget(inst) && (last < 1 || stops[0] != depot || stops[last] != *inst.Target):
		return fmt.Errorf("it must start at node %s and end at node %s", inst.ID(depot), inst.ID(*inst.Target))
	case !hasTarget(inst) && (last < 1 || stops[0] != depot || stops[last] != depot):
		return fmt.Errorf("it must start and end at node %s", inst.ID(depot))
	case last == 1:
		return errors.New("it has no customer")
	}
	for _, i := range stops[1:last] {
		switch {
		case !inst.IsCustomer(i):
			return fmt.Errorf("it passes through node %s, which is no customer", inst.ID(i))
		case v.visited[i]:
			return fmt.Errorf("node %s is visited twice", inst.ID(i))
		}
		v.visited[i] = true
	}
	return nil
}

// drive leaves the limits and the times of a route to the verifier of one vehicle.
func (v *verifier) drive(stops []int, kind int) (RouteTotals, error) {
	vehicle := v.fleet[kind]
	part, tour := v.alone(stops, kind)
	totals, err := cptp.Verify(part, tour)
	if err != nil {
		return RouteTotals{}, err
	}
	schedule, err := cptp.Schedule(part, tour)
	if err != nil {
		return RouteTotals{}, err
	}
	for k := range schedule {
		schedule[k].Node = stops[k]
	}
	saved, err := v.sets.saving(stops)
	if err != nil {
		return RouteTotals{}, err
	}
	travel := (totals.Cost - saved) * cmp.Or(vehicle.CostFactor, 1)
	return RouteTotals{
		Type: kind, Objective: travel + vehicle.FixedCost - totals.Prize, Travel: travel, Fixed: vehicle.FixedCost,
		Prize: totals.Prize, Load: totals.Load, Length: totals.Length, Schedule: schedule,
	}, nil
}

// alone returns the instance of one vehicle on a route's own nodes, and the route
// in it. That keeps the work for all routes within one reading of the costs.
func (v *verifier) alone(stops []int, kind int) (part *cptp.Instance, tour []int) {
	inst, vehicle, last := v.inst, v.fleet[kind], len(stops)-1
	part = &cptp.Instance{
		Metric: inst.Metric, Rounding: inst.Rounding, Speed: inst.Speed, FreeTravel: inst.FreeTravel, MinLoad: inst.MinLoad,
		Capacity: cmp.Or(vehicle.Capacity, inst.Capacity), MaxLength: cmp.Or(vehicle.MaxLength, inst.MaxLength),
	}
	nodes := stops[:last]
	if hasTarget(inst) {
		nodes, part.Target = stops, &last
	}
	for k, i := range nodes {
		node := inst.Nodes[i]
		node.ID = inst.ID(i)
		if !v.team || k == 0 || k == last {
			node.Prize = 0
		}
		part.Nodes = append(part.Nodes, node)
	}
	for _, l := range inst.ExtraLoads {
		own := cptp.ExtraLoad{Name: l.Name, Capacity: l.CapacityOf(kind)}
		for _, i := range nodes {
			own.Demands = append(own.Demands, l.Demands[i])
		}
		part.ExtraLoads = append(part.ExtraLoads, own)
	}
	part.Costs, part.Times = submatrix(inst.Costs, nodes), submatrix(inst.Times, nodes)
	for k := range stops {
		tour = append(tour, k%len(nodes))
	}
	return part, tour
}

func submatrix(matrix [][]float64, nodes []int) (part [][]float64) {
	if matrix == nil {
		return nil
	}
	for _, i := range nodes {
		row := make([]float64, len(nodes))
		for k, j := range nodes {
			row[k] = matrix[i][j]
		}
		part = append(part, row)
	}
	return part
}

// hasValley reports whether a customer is nearer to the depot than both its neighbours.
func hasValley(inst *cptp.Instance, customers []int) bool {
	above := func(u, v int) bool {
		a, b := inst.Cost(inst.Depot, u), inst.Cost(inst.Depot, v)
		return a > b || a == b && u > v
	}
	for k := 2; k < len(customers); k++ {
		if above(customers[k-2], customers[k-1]) && above(customers[k], customers[k-1]) {
			return true
		}
	}
	return false
}
