package cptp

import (
	"cmp"
	"slices"
)

// Part returns the instance of one vehicle on some nodes, which keep their names. The first is its
// depot, and the instance's target stays one if it is among the others. The vehicle has the limits of a
// type of the fleet, which is 0 without one, and neither its costs nor any edge sets.
func (in *Instance) Part(nodes []int, vehicleType int) *Instance {
	part := *in
	part.Nodes, part.ExtraLoads, part.Fleet, part.EdgeSets, part.AnyEdgeSet = nil, nil, nil, nil, false
	part.Depot, part.Target = 0, nil
	if k := slices.Index(nodes, in.end()); k > 0 && in.end() != in.Depot {
		part.Target = &k
	}
	if in.Fleet != nil {
		vehicle := in.Fleet[vehicleType]
		part.Capacity, part.MaxLength = cmp.Or(vehicle.Capacity, in.Capacity), cmp.Or(vehicle.MaxLength, in.MaxLength)
	}
	part.Nodes = pick(in.Nodes, nodes)
	for k, i := range nodes {
		part.Nodes[k].ID = in.ID(i)
	}
	for _, l := range in.ExtraLoads {
		part.ExtraLoads = append(part.ExtraLoads, ExtraLoad{Name: l.Name, Demands: pick(l.Demands, nodes), Capacity: l.CapacityOf(vehicleType)})
	}
	part.Costs, part.Times = submatrix(in.Costs, nodes), submatrix(in.Times, nodes)
	return &part
}

func pick[T any](all []T, places []int) []T {
	picked := make([]T, len(places))
	for k, i := range places {
		picked[k] = all[i]
	}
	return picked
}

func submatrix(matrix [][]float64, nodes []int) (part [][]float64) {
	if matrix == nil {
		return nil
	}
	for _, i := range nodes {
		part = append(part, pick(matrix[i], nodes))
	}
	return part
}
