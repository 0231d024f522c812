package cptp

import (
	"errors"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// errDeflate ends a search whose problem can do without some huge prizes.
var errDeflate = errors.New("huge prizes can be taken out")

// run does a job on a search that starts from some tours. Whenever the search
// has learnt enough to take huge prizes out of its problem, the job starts again
// on what is left. The caller closes the search that is returned.
func (s *search) run(known [][]int, job func(*search)) *search {
	for {
		for _, tour := range known {
			s.shared.Offer(tour)
		}
		s.checkHuge()
		job(s)
		next, constant := s.deflated()
		if next == nil || s.shared.Proved() && s.doubt() == 0 {
			return s
		}
		known = slices.Clip(known)
		for _, t := range s.shared.Tours() {
			known = append(known, t.Customers)
		}
		s = s.successor(next, constant)
	}
}

// deflated returns the problem without the huge prizes that the bounds so far
// decide, or nil, and the constant that it lacks.
func (s *search) deflated() (*model.Problem, float64) {
	if !s.huge {
		return nil, 0
	}
	upper := s.shared.Goal().Below
	if !s.shared.Enumerating() {
		upper = min(upper, s.shared.Value())
	}
	return s.shared.Problem.Deflate(s.shared.Bound(), upper)
}

func (s *search) checkHuge() {
	if s.ctx.Err() != nil {
		return
	}
	if next, _ := s.deflated(); next != nil {
		s.cancel(errDeflate)
	}
}

// successor closes a search, and returns one of its deflated problem.
func (s *search) successor(p *model.Problem, constant float64) *search {
	s.close()
	goal := s.shared.Goal()
	goal.Below -= constant
	next := s.open(s.call, p, goal, s.constant+constant)
	if bound := s.shared.Bound() - s.doubt(); !math.IsInf(bound, 0) {
		next.shared.RaiseBound(bound - constant - 1e-12*(math.Abs(bound)+math.Abs(constant)))
	}
	return next
}

// doubt is 0 unless rounding errors may pass the tolerance of a proof.
func (s *search) doubt() float64 {
	best := s.shared.Best()
	best.Value = min(best.Value, s.shared.Goal().Below)
	return s.shared.Problem.Doubt(best, s.constant)
}
