package colgen

import (
	"errors"
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// checkInstance refuses, by name, what has no meaning in the problem that the options ask for.
func checkInstance(inst *cptp.Instance, options Options) error {
	if err := inst.Validate(); err != nil {
		return err
	}
	if options.Pyramidal {
		if err := checkPyramidal(inst); err != nil {
			return err
		}
	}
	if options.Team {
		return checkTeam(inst)
	}
	return checkCVRP(inst)
}

func hasTarget(inst *cptp.Instance) bool { return inst.Target != nil && *inst.Target != inst.Depot }

func checkPyramidal(inst *cptp.Instance) error {
	switch {
	case len(inst.EdgeSets) > 0:
		return errors.New("pyramidal routes cannot be combined with edge sets")
	case inst.HasWindows():
		return errors.New("pyramidal routes cannot be combined with time windows")
	case slices.ContainsFunc(inst.Fleet, func(t cptp.VehicleType) bool { return t.Depot != inst.Depot }):
		return errors.New("pyramidal routes are ordered by the costs from one depot, and the fleet has several depots")
	}
	return nil
}

func checkTeam(inst *cptp.Instance) error {
	switch {
	case inst.MinPrize != nil:
		return errors.New("a least prize is for a single tour, and a team cannot have one")
	case inst.QuotaOnly:
		return errors.New("the prizes of this instance count only toward a quota, which a team cannot have")
	case hasTarget(inst) && inst.Fleet != nil:
		return errors.New("each vehicle type returns to its depot, so a fleet can have no target")
	}
	return nil
}

func checkCVRP(inst *cptp.Instance) error {
	switch {
	case hasTarget(inst):
		return errors.New("routes return to the depot, so there can be no target")
	case inst.FreeTravel:
		return errors.New("travel is free in this instance, so routes have no cost to minimise")
	case inst.MinPrize != nil:
		return errors.New("routes collect no prizes, so there can be no least prize")
	case inst.AllowEmpty:
		return errors.New("every route has a customer, so the empty tour cannot be allowed")
	}
	for v, node := range inst.Nodes {
		if node.Forbidden {
			return fmt.Errorf("every customer is visited, so node %s cannot be forbidden", inst.ID(v))
		}
	}
	return nil
}
