package cptp

import (
	"errors"
	"fmt"
	"slices"
)

// A VehicleType is one kind of vehicle in a mixed fleet. Package colgen reads
// it; Solve, NewPricer and Verify, which are for one vehicle, refuse it.
type VehicleType struct {
	// Depot is the node where its routes start and end.
	Depot int
	// Count is the most routes of this type, or 0 for any number.
	Count int
	// Capacity and MaxLength replace the instance's, unless they are nil.
	Capacity, MaxLength *float64
	// FixedCost is paid for each route, and is not negative.
	FixedCost float64
	// CostFactor multiplies the travel costs, and not the times. 0 counts as 1.
	CostFactor float64
}

// IsCustomer reports whether node i is neither the depot, the target nor the
// depot of a vehicle type.
func (in *Instance) IsCustomer(i int) bool {
	return i != in.Depot && i != in.end() && !in.hasVehiclesAt(i)
}

func (in *Instance) hasVehiclesAt(i int) bool {
	return slices.ContainsFunc(in.Fleet, func(t VehicleType) bool { return t.Depot == i })
}

// validateFleet names the types by their index, as results do.
func (in *Instance) validateFleet() error {
	for k, t := range in.Fleet {
		if err := in.validateType(t); err != nil {
			return fmt.Errorf("vehicle type %d: %w", k, err)
		}
	}
	switch {
	case in.Fleet == nil:
		return nil
	case len(in.Fleet) == 0:
		return errors.New("the fleet has no vehicle types")
	case !in.hasVehiclesAt(in.Depot):
		// It could be meant as a customer or as an idle depot.
		return fmt.Errorf("node %s is the instance's depot, but no vehicle type starts there", in.ID(in.Depot))
	}
	return nil
}

func (in *Instance) validateType(t VehicleType) error {
	switch {
	case t.Depot < 0 || t.Depot >= len(in.Nodes):
		return fmt.Errorf("the depot's index %d is not among the %d nodes", t.Depot, len(in.Nodes))
	case in.Nodes[t.Depot].Forbidden:
		return fmt.Errorf("node %s is its depot and cannot be forbidden", in.ID(t.Depot))
	case t.Count < 0:
		return fmt.Errorf("the count is negative: %d", t.Count)
	}
	return checkNumbers(
		number{"the capacity", valueOr(t.Capacity, 0), false},
		number{"the length limit", valueOr(t.MaxLength, 0), true},
		number{"the fixed cost", t.FixedCost, false},
		number{"the cost factor", t.CostFactor, false})
}

// validateForOne is Validate for the functions that know of one vehicle only.
func (in *Instance) validateForOne() error {
	if err := in.Validate(); err != nil {
		return err
	}
	switch {
	case in.Fleet != nil:
		return errors.New("the instance has a fleet of vehicle types, which a single tour would ignore")
	case len(in.EdgeSets) > 0:
		return errors.New("the instance has edge sets, which only the solvers of fleets pay for")
	}
	return nil
}
