package fleet

import (
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// ID returns the given name of a customer, and for node 0 of the first type's depot.
func (p *Problem) ID(v int) string { return p.given.ID(p.node[v]) }

// Tour returns a route in the given instance's indices, with both ends.
func (p *Problem) Tour(r Route) []int {
	t := &p.Types[r.Type]
	tour := append(make([]int, 0, len(r.Stops)+2), t.vehicle.Depot)
	for _, v := range r.Stops {
		tour = append(tour, p.node[v])
	}
	return append(tour, t.end)
}

// Instance returns a new instance for the pricer of a type. Its tours are the
// routes that RouteValue accepts, Rank apart, and its objective is their travel cost.
// Node 0 is the start, customers keep their numbers, and a path ends at node N.
func (p *Problem) Instance(typ int) *cptp.Instance {
	t, given := &p.Types[typ], p.given
	inst := &cptp.Instance{Name: given.Name, Capacity: t.vehicle.Capacity, MinLoad: given.MinLoad, MaxLength: t.vehicle.MaxLength}
	nodes := append([]int{t.vehicle.Depot}, p.node[1:]...)
	if t.isPath() {
		inst.Target = new(p.N)
		nodes = append(nodes, t.end)
	}
	for _, v := range nodes {
		node := given.Nodes[v]
		node.ID, node.Prize, node.Required = given.ID(v), 0, false
		inst.Nodes = append(inst.Nodes, node)
	}

	if given.ExtraLoads != nil {
		inst.ExtraLoads = given.Part(nodes, typ).ExtraLoads
	}
	times := matrix(nodes, nodes, given.Time)
	negative := slices.ContainsFunc(times, func(row []float64) bool { return slices.Min(row) < 0 })
	inst.Costs = matrix(nodes, nodes, func(u, v int) float64 { return p.arcCost(t, u, v) })
	switch {
	case p.Rank != nil && given.FreeTravel, negative && given.FreeTravel:
		// The pricer ranks by the costs, and only costs can stand for negative times.
		inst.Costs, inst.FreeTravel = matrix(nodes, nodes, given.Cost), true
	case p.Rank != nil:
		// An arc without a time still has a cost to rank by.
		inst.Costs = matrix(nodes, nodes, func(u, v int) float64 { return t.vehicle.CostFactor * given.Cost(u, v) })
	}
	switch {
	case slices.EqualFunc(times, inst.Costs, slices.Equal):
	case negative:
		scaleLengths(inst, t.vehicle.CostFactor)
	default:
		inst.Times = times
	}
	return inst
}

// scaleLengths lets costs that were multiplied by a factor serve as travel times.
func scaleLengths(inst *cptp.Instance, factor float64) {
	if inst.MaxLength == nil {
		return
	}
	inst.MaxLength = new(*inst.MaxLength * factor)
	for v := range inst.Nodes {
		inst.Nodes[v].Service *= factor
	}
}
