package cptp

import (
	"errors"
	"fmt"
	"math"
)

// An EdgeSet is a toll, a pass or a permit, which a fleet buys once for all its routes.
// Package colgen reads it; Solve, NewPricer and Verify, which are for one vehicle, refuse it.
type EdgeSet struct {
	// Cost is the price of the set, and is not negative.
	Cost float64
	// Edges are pairs of nodes. Each stands for both directions.
	Edges [][2]int
	// With a Discount of 0, the edges cannot be used without the set. Otherwise they can,
	// and the set takes that share, up to 1, off their positive costs. Of several
	// discounts on one edge, the greatest counts.
	Discount float64
}

// validateEdgeSets names the sets by their index, as results do.
func (in *Instance) validateEdgeSets() error {
	for k := range in.EdgeSets {
		if err := in.validateEdgeSet(&in.EdgeSets[k]); err != nil {
			return fmt.Errorf("edge set %d: %w", k, err)
		}
	}
	return nil
}

func (in *Instance) validateEdgeSet(set *EdgeSet) error {
	if err := checkNumbers(number{"the cost", set.Cost, false}, number{"the discount", set.Discount, false}); err != nil {
		return err
	}
	switch {
	case set.Discount > 1:
		return fmt.Errorf("the discount is %g, not a share of at most 1", set.Discount)
	case len(set.Edges) == 0:
		return errors.New("it has no edges")
	}
	for _, e := range set.Edges {
		if err := checkDistinct(in, e[0], e[1]); err != nil {
			return err
		}
		if math.IsInf(in.Time(e[0], e[1]), 1) && math.IsInf(in.Time(e[1], e[0]), 1) {
			return fmt.Errorf("there is no edge between node %s and node %s", in.ID(e[0]), in.ID(e[1]))
		}
	}
	return nil
}
