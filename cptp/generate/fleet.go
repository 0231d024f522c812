package generate

import (
	"fmt"

	"github.com/prizetour/prizetour/cptp"
)

// MaxTypes is the most vehicle types of an instance, over all its depots.
const MaxTypes = 1000

func checkFleet(opts Options, nodes int) error {
	switch {
	case min(opts.Vehicles, opts.MaxLength, opts.Depots, opts.Sizes) < 0:
		return fmt.Errorf("the numbers of vehicles (%d), depots (%d) and sizes (%d) and the length limit (%d) cannot be negative",
			opts.Vehicles, opts.Depots, opts.Sizes, opts.MaxLength)
	case opts.Depots >= nodes:
		return fmt.Errorf("%d depots leave no customer among %d nodes", opts.Depots, nodes)
	case max(opts.Depots, 1) > MaxTypes/max(opts.Sizes, 1):
		return fmt.Errorf("the depots times the sizes are more than the limit of %d vehicle types", MaxTypes)
	}
	return nil
}

// addFleet draws nothing, so a seed gives the same customers with and without it.
func addFleet(in *cptp.Instance, opts Options) {
	if opts.MaxLength > 0 {
		in.Name += fmt.Sprintf("-l%d", opts.MaxLength)
		in.MaxLength = cptp.Limit(float64(opts.MaxLength))
	}
	if opts.Vehicles > 0 {
		in.Name += fmt.Sprintf("-k%d", opts.Vehicles)
	}
	depots, sizes := max(opts.Depots, 1), max(opts.Sizes, 1)
	if depots == 1 && sizes == 1 {
		in.Vehicles = opts.Vehicles
		return
	}
	in.Name += fmt.Sprintf("-d%d-t%d", depots, sizes)
	for depot := range depots {
		node := &in.Nodes[depot]
		*node = cptp.Node{X: node.X, Y: node.Y, Latest: in.Nodes[0].Latest}
		for size := range sizes {
			vehicle := vehicleOfSize(in, sizes-size, sizes)
			vehicle.Depot, vehicle.Count = depot, opts.Vehicles
			in.Fleet = append(in.Fleet, vehicle)
		}
	}
	if sizes > 1 {
		in.Capacity = nil
	}
}

// vehicleOfSize returns a vehicle with some parts of the instance's capacity. A
// larger one costs more, but less for each unit of load, so that no size is always best.
func vehicleOfSize(in *cptp.Instance, parts, whole int) cptp.VehicleType {
	if whole == 1 {
		return cptp.VehicleType{}
	}
	capacity, side := int64(*in.Capacity), sideOf(len(in.Nodes))
	vehicle := cptp.VehicleType{
		Capacity:  cptp.Limit(float64(max(1, capacity*int64(parts)/int64(whole)))),
		FixedCost: float64(side * (whole + 4*parts) / (10 * whole)),
	}
	if parts > 1 {
		vehicle.CostFactor = 1 + float64(parts-1)/4
	}
	return vehicle
}
