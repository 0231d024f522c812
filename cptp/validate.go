package cptp

import (
	"errors"
	"fmt"
	"math"
)

// MaxMagnitude is the greatest absolute value of any number in an instance.
const MaxMagnitude = 1e15

// Validate returns an error that names the first thing wrong with the instance.
// An instance without a feasible tour is not wrong: Solve proves it infeasible.
func (in *Instance) Validate() error {
	if in == nil || len(in.Nodes) == 0 {
		return errors.New("the instance has no nodes")
	}
	for _, check := range []func() error{in.validateSettings, in.validateNodes, in.validateCosts, in.validateTimes, in.validateFleet, in.validateExtraLoads, in.validateEdgeSets} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (in *Instance) validateSettings() error {
	n := len(in.Nodes)
	switch {
	case in.Depot < 0 || in.Depot >= n:
		return fmt.Errorf("the depot's index %d is not among the %d nodes", in.Depot, n)
	case in.end() < 0 || in.end() >= n:
		return fmt.Errorf("the target's index %d is not among the %d nodes", in.end(), n)
	case in.Metric < Euclidean || in.Metric > GreatCircle:
		return fmt.Errorf("unknown metric %d", in.Metric)
	case in.Rounding < RoundNone || in.Rounding > RoundHundredths:
		return fmt.Errorf("unknown rounding %d", in.Rounding)
	case in.Vehicles < 0:
		return fmt.Errorf("the number of vehicles is negative: %d", in.Vehicles)
	case in.Times != nil && in.Speed != 0:
		return errors.New("the instance has both travel times and a speed")
	case in.Speed > 0 && in.Speed < 1/MaxMagnitude:
		return fmt.Errorf("the speed is %g, below the limit of %g", in.Speed, 1/MaxMagnitude)
	}
	return checkNumbers(
		number{"the capacity", valueOr(in.Capacity, 0), false},
		number{"the speed", in.Speed, false},
		number{"the least load", in.MinLoad, false},
		number{"the length limit", valueOr(in.MaxLength, 0), true},
		number{"the least prize", valueOr(in.MinPrize, 0), true})
}

func (in *Instance) validateNodes() error {
	seen := make(map[string]bool, len(in.Nodes))
	for i, v := range in.Nodes {
		id := in.ID(i)
		err := checkNumbers(number{"x", v.X, true}, number{"y", v.Y, true}, number{"the demand", v.Demand, false},
			number{"the prize", v.Prize, true}, number{"the service time", v.Service, false},
			number{"the earliest time", v.Earliest, false}, number{"the latest time", valueOr(v.Latest, 0), false})
		onSphere := in.Costs == nil && in.Metric == GreatCircle
		switch {
		case err != nil:
			return fmt.Errorf("node %s: %w", id, err)
		case v.Latest != nil && *v.Latest < v.Earliest:
			return fmt.Errorf("node %s: the window closes at %.15g, before it opens at %.15g", id, *v.Latest, v.Earliest)
		case seen[id]:
			return fmt.Errorf("two nodes have the id %s", id)
		case v.Required && v.Forbidden:
			return fmt.Errorf("node %s is both required and forbidden", id)
		case v.Forbidden && (i == in.Depot || i == in.end()):
			return fmt.Errorf("node %s is an end of the tour and cannot be forbidden", id)
		case onSphere && math.Abs(v.X) > 90:
			return fmt.Errorf("node %s: the latitude %g is not between -90 and 90", id, v.X)
		case onSphere && math.Abs(v.Y) > 360:
			return fmt.Errorf("node %s: the longitude %g is not between -360 and 360", id, v.Y)
		}
		seen[id] = true
	}
	return nil
}

func (in *Instance) validateCosts() error { return in.validateMatrix("cost", in.Costs, true) }

func (in *Instance) validateTimes() error {
	if in.Times != nil || !in.HasTimes() {
		return in.validateMatrix("travel time", in.Times, false)
	}
	if err := in.validateMatrix("cost", in.Costs, false); err != nil {
		return fmt.Errorf("%w; it is also the travel time, unless the instance has times of its own", err)
	}
	return nil
}

// validateMatrix checks a matrix by node, which may be nil.
func (in *Instance) validateMatrix(name string, matrix [][]float64, signed bool) error {
	n := len(in.Nodes)
	if matrix != nil && len(matrix) != n {
		return fmt.Errorf("the %s matrix has %d rows for %d nodes", name, len(matrix), n)
	}
	least := 0.0
	if signed {
		least = -MaxMagnitude
	}
	for i, row := range matrix {
		if len(row) != n {
			return fmt.Errorf("the %s row of node %s has %d entries for %d nodes", name, in.ID(i), len(row), n)
		}
		for j, c := range row {
			if i != j && !(c >= least && c <= MaxMagnitude) && !math.IsInf(c, 1) {
				return checkNumbers(number{fmt.Sprintf("the %s from node %s to node %s", name, in.ID(i), in.ID(j)), c, signed})
			}
		}
	}
	return nil
}

// A number is a value to check, with its name for the message.
type number struct {
	name   string
	value  float64
	signed bool
}

func checkNumbers(numbers ...number) error {
	for _, v := range numbers {
		switch {
		case math.IsNaN(v.value):
			return fmt.Errorf("%s is not a number", v.name)
		case math.Abs(v.value) > MaxMagnitude:
			return fmt.Errorf("%s is %g, beyond the limit of ±%g", v.name, v.value, MaxMagnitude)
		case v.value < 0 && !v.signed:
			return fmt.Errorf("%s is negative: %g", v.name, v.value)
		}
	}
	return nil
}

func valueOr(p *float64, otherwise float64) float64 {
	if p == nil {
		return otherwise
	}
	return *p
}
