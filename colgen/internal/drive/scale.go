package drive

import "math"

const (
	// ExactSteps is the count of steps up to which costs are counted exactly.
	ExactSteps = 1e12
	// stepSlack is the part of a step that is left for errors when a bound is rounded up.
	stepSlack = 0.01
)

// A Scale is what is known of an objective before any search.
type Scale struct {
	// Step, when positive, divides all costs. Unit is the size of a small one.
	Step, Unit float64
	// Every solution costs between Floor and Ceiling.
	Floor, Ceiling float64
	// Constant is what the objective lacks of the caller's.
	Constant float64
}

// countable reports whether costs of this size can be told apart by steps.
func (c *Scale) countable(cost float64) bool { return math.Abs(cost) < c.Step*ExactSteps }

// cutoffFor returns the bound above which nothing improves on a cost, of which travel is a part.
func (c *Scale) cutoffFor(cost, travel float64) float64 {
	within := 0.9 * (1e-6 + 1e-9*math.Abs(travel) + 1e-14*math.Abs(cost))
	if c.countable(cost) {
		return cost - c.Step*(1-stepSlack)
	}
	return cost - within
}

// roundUp raises a bound to the next cost that a solution can have.
func (c *Scale) roundUp(bound float64) float64 {
	if !c.countable(bound) {
		return bound
	}
	steps := math.Ceil(bound/c.Step - stepSlack)
	if perUnit := math.Round(1 / c.Step); perUnit > 1 && perUnit*c.Step == 1 {
		return steps/perUnit + 0 // which is the nearest float64 to a decimal fraction
	}
	return steps*c.Step + 0
}
