package routing

import (
	"math"
	"slices"
)

// hugeTimes is how many times the dearest arc or a usual prize a prize must be to count as huge.
const hugeTimes = 1e3

// deflated returns the problem's search without the huge prizes that every better solution
// collects, or nil if there are none. Beside them, the LP would not see the travel costs.
func (s *Search) deflated() *Search {
	p, best := *s.problem, s.Best()
	p.Prize, p.Required = slices.Clone(p.Prize), slices.Clone(p.Required)
	floor := slices.Min(s.costs.floors)
	var constant float64
	for v, prize := range p.Prize {
		sure := p.Required[v] || floor+s.costs.gain[v] > best.Cost
		if sure && math.Abs(prize) > hugeTimes*max(s.costs.dearest, s.costs.unit) {
			constant -= prize
			p.Prize[v], p.Required[v], p.Fewest = 0, true, max(p.Fewest, 1)
		}
	}
	if slices.Equal(p.Prize, s.problem.Prize) {
		return nil
	}
	next := newSearch(s.Context(), &p, s.options, s.Constant+constant)
	if best.Plan.Routes != nil {
		next.Keep(best.Plan)
	}
	return next
}
