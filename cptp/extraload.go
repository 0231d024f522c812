package cptp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// An ExtraLoad is a further kind of load, such as volume beside weight. A tour keeps
// its capacity as it keeps the instance's, and its ends count in the same way.
type ExtraLoad struct {
	// Name may be empty. The extra loads are then called load 2, load 3 and so on.
	Name string
	// Demands has a value for each node.
	Demands []float64
	// Capacity is the greatest load, or nil for no limit.
	Capacity *float64
	// ByType is nil, or has an entry for each vehicle type that replaces Capacity unless it is nil.
	ByType []*float64
}

// CapacityOf returns the capacity of a vehicle type, which is 0 without a fleet.
func (l *ExtraLoad) CapacityOf(vehicleType int) *float64 {
	if l.ByType == nil {
		return l.Capacity
	}
	return cmp.Or(l.ByType[vehicleType], l.Capacity)
}

// Along returns the load of a tour with both its ends.
func (l *ExtraLoad) Along(tour []int) (load float64) {
	if last := len(tour) - 1; tour[0] == tour[last] {
		tour = tour[1:last]
	}
	for _, v := range tour {
		load += l.Demands[v]
	}
	return load
}

// LoadName returns the name of the k-th of the ExtraLoads.
func (in *Instance) LoadName(k int) string {
	return cmp.Or(in.ExtraLoads[k].Name, "load "+strconv.Itoa(k+2))
}

func (in *Instance) validateExtraLoads() error {
	for k := range in.ExtraLoads {
		if err := in.validateExtraLoad(&in.ExtraLoads[k]); err != nil {
			return fmt.Errorf("%s: %w", in.LoadName(k), err)
		}
	}
	return nil
}

func (in *Instance) validateExtraLoad(l *ExtraLoad) error {
	switch {
	case len(l.Demands) != len(in.Nodes):
		return fmt.Errorf("there are %d demands for %d nodes", len(l.Demands), len(in.Nodes))
	case l.ByType != nil && (len(l.ByType) != len(in.Fleet) || in.Fleet == nil):
		return fmt.Errorf("there are %d capacities for %d vehicle types", len(l.ByType), len(in.Fleet))
	}
	for i, demand := range l.Demands {
		if err := checkNumbers(number{"the demand", demand, false}); err != nil {
			return fmt.Errorf("node %s: %w", in.ID(i), err)
		}
	}
	for _, capacity := range append(slices.Clip(l.ByType), l.Capacity) {
		if err := checkNumbers(number{"the capacity", valueOr(capacity, 0), false}); err != nil {
			return err
		}
	}
	return nil
}

func checkExtraLoads(inst *Instance, tour []int) error {
	for k := range inst.ExtraLoads {
		l := &inst.ExtraLoads[k]
		if load, most := l.Along(tour), valueOr(l.Capacity, math.Inf(1)); load > most+tolerance(most) {
			return fmt.Errorf("%s is %.15g, above its capacity %.15g", inst.LoadName(k), load, most)
		}
	}
	return nil
}
