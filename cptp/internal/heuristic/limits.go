package heuristic

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// withLimitAsQuota returns a problem whose quota stands for the limit that binds most, if it has no quota
// of its own. So the search prices one further load at no cost to other problems. trim keeps the rest.
func withLimitAsQuota(p *model.Problem) *model.Problem {
	var tightest *model.Limit
	most := 1.0
	for k, limit := range p.Limits {
		var total float64
		for _, w := range limit.Weight {
			total += w
		}
		if limit.Most > 0 && total/limit.Most > most && slices.Min(limit.Weight) >= 0 {
			tightest, most = &p.Limits[k], total/limit.Most
		}
	}
	if tightest == nil || !math.IsInf(p.MinScore, -1) {
		return p
	}
	other := *p
	other.Score, other.MinScore = make([]float64, p.N), -tightest.Most
	for v, w := range tightest.Weight {
		other.Score[v] = -w
	}
	return &other
}

// trim drops the customers of least prize for their weight from a tour, until it keeps the problem's limits.
func (s *Search) trim(tour []int) []int {
	for _, limit := range s.p.Limits {
		excess := -limit.Most
		for _, v := range tour {
			excess += limit.Weight[v]
		}
		for excess > 0 {
			worst, least := -1, math.Inf(1)
			for k, v := range tour {
				if worth := s.p.Prize[v] / min(limit.Weight[v], excess); limit.Weight[v] > 0 && !s.p.Required[v] && worth < least {
					worst, least = k, worth
				}
			}
			s.work += int64(len(tour))
			if worst < 0 {
				return tour
			}
			excess -= limit.Weight[tour[worst]]
			tour = slices.Delete(tour, worst, worst+1)
		}
	}
	return tour
}
