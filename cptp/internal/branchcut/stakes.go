package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/separation"
)

// stakes say what leaving out each node adds to the bound: its negative reduced cost, and half those of its arcs.
// A tour below the cutoff enters every set whose stakes reach the gap, so that set's subtour cut becomes
//
//	x(δ(S)) ≥ 2.
//
// With 2y_i on the right, the LP would give up a part of node i's prize for that part of the way, and one node a round.
type stakes struct {
	of  []float64 // by node
	gap float64
	// entered has the sets that branches have the tour enter. So it enters all that hold one.
	entered []*cut
}

func (s *stakes) read(r *relaxation, p prices, gap float64) {
	if s.of == nil {
		s.of = make([]float64, r.problem.N)
	}
	// The margin is for the rounding errors of the sums.
	s.gap = gap * (1 + 1e-9)
	for _, v := range r.inLP {
		switch r.state[v] {
		case dead:
			s.of[v] = 0
		case required:
			s.of[v] = math.MaxFloat64
		case free:
			s.of[v] = max(0, -p.reduced[r.yColumn[v]])
		}
	}
	for k, c := range r.columns {
		if cost := p.reduced[r.firstArc+k]; cost < 0 && c.state == free {
			s.of[c.from] -= cost / 2
			s.of[c.to] -= cost / 2
		}
	}
	s.entered = s.entered[:0]
	for _, c := range r.cuts {
		if c.scope == thisBranch {
			s.entered = append(s.entered, c.cut)
		}
	}
	r.meter.work += 3 * int64(len(r.columns))
}

// strengthen returns the stronger form of a subtour cut if the stakes allow it, and else the cut.
func (s *stakes) strengthen(r *relaxation, c *cut) *cut {
	if c.Cut.Family != separation.GSEC {
		return c
	}
	var sum float64
	for _, v := range c.Sets[0] {
		if r.state[v] != dead {
			sum += s.of[v]
		}
	}
	outside := func(v int) bool { return r.state[v] != dead && !c.members[0].has(int32(v)) }
	holds := func(inner *cut) bool { return !slices.ContainsFunc(inner.Sets[0], outside) }
	if !(sum > s.gap) && !slices.ContainsFunc(s.entered, holds) {
		return c
	}
	strong := *c
	strong.Terms, strong.RHS, strong.scope, strong.general = nil, 2, thisSearch, c
	strong.hash = enterHash(c.Sets)
	return &strong
}
