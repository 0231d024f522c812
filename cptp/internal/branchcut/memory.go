package branchcut

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// Memory is what one search leaves to the next, on a problem with the same
// nodes, demands, load limits, windows and times. Everything else may differ.
type Memory struct {
	problem separation.Problem
	// windows is nil without them. No cut of the pool rests on them.
	windows *separation.Windows
	pool    pool
	basis   *snapshot
	history history
	// unfinished has the cuts of a root that was stopped, so that a later run need not start over.
	unfinished []*cut
}

// NewMemory returns an empty memory.
func NewMemory(p *model.Problem) *Memory {
	m := &Memory{problem: separation.Problem{Demand: p.Demand, Capacity: max(0, p.Capacity), MinLoad: p.MinLoad}}
	if w := p.Windows; w != nil {
		// The model's windows are finite, so there is nothing to refuse.
		m.windows, _ = separation.NewWindows(w.Open, w.Close, func(from, to int) float64 {
			if _, ok := p.Usable(from, to); !ok || p.Forbidden[from] || p.Forbidden[to] {
				return math.Inf(1)
			}
			return p.Service[from] + p.Length(from, to)
		})
	}
	return m
}

// timedLimits returns the limits with the windows, for separation.
func (m *Memory) timedLimits() separation.Problem {
	limits := m.problem
	limits.Windows = m.windows
	return limits
}

// Limits returns all that the validity of the pool's cuts depends on.
func (m *Memory) Limits() separation.Problem { return m.problem }

// Load puts the first of the cuts into the pool, as far as they are valid here
// and until stop turns true. It returns how many it took.
func (m *Memory) Load(cuts []separation.Cut, stop func() bool) int {
	var valid []*cut
	for _, c := range cuts {
		if len(valid) == mostPooled || stop() {
			break
		}
		if q, err := m.problem.Inequality(c); err == nil && priceable(&q) {
			valid = append(valid, newCut(len(m.problem.Demand), q, q.Cut.Hash(), anyCosts))
		}
	}
	before := len(m.pool.all())
	m.pool.add(valid, 1, false)
	return max(0, len(m.pool.all())-before)
}

// Useful returns the cuts that have held up a bound, the most used first. None
// depends on costs, windows, an incumbent, a branch or a forbidden arc.
func (m *Memory) Useful() []separation.Cut {
	m.pool.add(m.unfinished, 1, true)
	m.unfinished = nil
	var cuts []separation.Cut
	for _, c := range m.pool.useful() {
		cuts = append(cuts, c.Cut)
	}
	return cuts
}

func (m *Memory) keepUnfinished(active []activeCut) {
	m.unfinished = m.unfinished[:0]
	for _, c := range active {
		if general := c.lasting(); general != nil {
			m.unfinished = append(m.unfinished, general)
		}
	}
}

// keepBasis takes over a root's snapshot, without what holds only in its search.
func (m *Memory) keepBasis(s *snapshot) {
	s.catalogue, s.outside = nil, nil
	for k := range s.cuts {
		s.cuts[k].cut = cmp.Or(s.cuts[k].general, s.cuts[k].cut)
	}
	s.cuts = slices.DeleteFunc(s.cuts, func(c savedCut) bool { return c.scope >= thisSearch })
	m.basis = s
}
