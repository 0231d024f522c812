package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/separation"
)

// gainCuts is the most cuts that each separator gives a round.
const gainCuts = 3

// gains has the separators of cuts that make a tour go far enough for its prizes.
// Both are the minload family on other weights than demands:
//
//	x(δ(S)) ≥ 2  when the customers outside S cannot reach the quota,
//
// or cannot bring a tour below the cutoff, which matters where travel is free.
type gains struct {
	quota, cutoff *separation.Separator
	// madeFor is the cutoff of the second.
	madeFor  float64
	violated []separation.Inequality
}

func (g *gains) separate(rd *round) {
	p := rd.relaxation.problem
	if p.MinScore > 0 && g.quota == nil {
		g.quota = gainSeparator(rd.relaxation, p.Score, p.MinScore)
	}
	// No arc costs less than nothing, so a tour's value is at least the offset less its prizes.
	if p.LeastCost == 0 && p.GreatestCost == 0 && rd.cutoff != g.madeFor {
		g.cutoff = gainSeparator(rd.relaxation, p.Prize, p.Offset-rd.cutoff)
		g.madeFor = rd.cutoff
	}
	for _, s := range [...]*separation.Separator{g.quota, g.cutoff} {
		if s == nil || s.Load(*rd.point) != nil {
			continue
		}
		s.MinViolation, s.MaxCuts = rd.minViolation, gainCuts
		g.violated = s.Separate(separation.MinLoad, g.violated[:0])
		for _, q := range g.violated {
			rd.propose(q, q.Cut.Hash(), thisSearch)
		}
	}
}

// gainSeparator returns nil if every tour has what is needed.
func gainSeparator(r *relaxation, gain []float64, needed float64) *separation.Separator {
	weight := make([]float64, len(gain))
	for _, v := range r.graph.Nodes {
		weight[v] = max(0, gain[v])
	}
	s, err := separation.New(separation.Problem{Demand: weight, Capacity: math.Inf(1), MinLoad: needed})
	if err != nil || needed <= 0 {
		return nil
	}
	s.Stop = r.meter.stopped
	return s
}
