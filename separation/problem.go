package separation

import (
	"errors"
	"fmt"
	"math"
)

// Problem is all that the validity of a cut depends on. A tour is feasible if
// MinLoad ≤ load ≤ Capacity, compared as they stand: a tolerance belongs in
// these two numbers. Cuts hold in whatever order the load is summed.
type Problem struct {
	// Demand has a finite, non-negative entry for each node, 0 for the depot.
	// Entries may exceed Capacity.
	Demand []float64
	// Capacity is non-negative, and +Inf for no limit.
	Capacity float64
	// MinLoad is 0, or less, for no limit.
	MinLoad float64
	// Windows is nil without time windows.
	Windows *Windows
}

// checkLimits is the part of check that takes constant time.
func (p *Problem) checkLimits() error {
	switch {
	case p == nil || len(p.Demand) == 0:
		return errors.New("the problem has no nodes")
	case p.Demand[0] != 0:
		return fmt.Errorf("the depot has demand %v, want 0", p.Demand[0])
	case !(p.Capacity >= 0):
		return fmt.Errorf("the capacity is %v, want a non-negative number", p.Capacity)
	case math.IsNaN(p.MinLoad):
		return errors.New("the least load is NaN")
	case p.Windows != nil && len(p.Windows.open) != len(p.Demand):
		return fmt.Errorf("there are %d windows for %d nodes", len(p.Windows.open), len(p.Demand))
	}
	return nil
}

func (p *Problem) check() error {
	if err := p.checkLimits(); err != nil {
		return err
	}
	for i, d := range p.Demand {
		if d < 0 || !finite(d) {
			return fmt.Errorf("node %d has demand %v, want a finite non-negative number", i, d)
		}
	}
	return nil
}

// capacitated reports whether demands can be measured in capacities.
func (p *Problem) capacitated() bool { return finite(p.Capacity) && finite(2/p.Capacity) }

var errUncapacitated = errors.New("the capacity is zero or infinite")

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// Edge is an undirected edge with its value in a [Point], or with its
// coefficient in an [Inequality]. In [Point.Arcs] it has a direction.
type Edge struct {
	U, V int
	X    float64
}

// Point is a solution of a relaxation. It satisfies the degree rows up to 1e-6.
type Point struct {
	Y     []float64 // one for each node; Y[0] is 1
	Edges []Edge    // each pair of nodes at most once; the others are 0
	// Arcs splits Edges by direction, from U to V. Only the families that need windows read it.
	Arcs []Edge
}
