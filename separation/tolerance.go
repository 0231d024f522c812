package separation

const (
	defaultMinViolation = 1e-4

	// zero is the value up to which a variable is left out of the support.
	zero = 1e-9

	// tight is how near two values must be to count as equal in shrinking and
	// in telling integral values from fractional ones.
	tight = 1e-7

	// malformed is how far a point may miss a bound or a degree row. It is
	// far more than callers promise, because a sloppy point only costs cuts:
	// validity never depends on the point.
	malformed = 1e-3

	// minRemainder is the least remainder of a rounded cut, as a fraction of
	// the capacity. The row's coefficients grow with its inverse.
	minRemainder = 1e-3
)

// roundoff is several times the greatest relative error of a sum of demands,
// in whatever order it is taken.
func (p *Problem) roundoff() float64 { return float64(len(p.Demand)+4) * 0x1p-50 }

// roof is a load above which customers do not fit, however the caller and this
// package round their sums.
func (p *Problem) roof() float64 { return p.Capacity * (1 + p.roundoff()) }

// floor is a load below which customers surely miss the least load.
func (p *Problem) floor() float64 { return p.MinLoad * (1 - p.roundoff()) }

// Searches keep twice the distance, so that what they find passes the checks
// of Problem.Inequality, which add in another order.

func (p *Problem) searchRoof() float64  { return p.Capacity * (1 + 2*p.roundoff()) }
func (p *Problem) searchFloor() float64 { return p.MinLoad * (1 - 2*p.roundoff()) }
