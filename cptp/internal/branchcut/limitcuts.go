package branchcut

import (
	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// limitCuts separates one family of load cuts on a further load. They stay out of the
// pool, whose cuts a store keeps under the first load alone.
type limitCuts struct {
	family    separation.Family
	separator *separation.Separator
	// salt keeps their hashes apart from those of the same sets under other loads.
	salt     uint64
	violated []separation.Inequality
}

// limitSources returns the sources of a family on all limits that are loads.
func limitSources(p *model.Problem, f separation.Family, stop func() bool) (sources []source) {
	for k, limit := range p.Limits {
		s, err := separation.New(separation.Problem{Demand: limit.Weight, Capacity: model.Loosen(limit.Most)})
		if err != nil {
			continue // Some weight is negative.
		}
		s.Stop = stop
		c := &limitCuts{family: f, separator: s, salt: uint64(k + 1)}
		sources = append(sources, source{name: f.String(), find: c.separate, cost: familyCost(f)})
	}
	return sources
}

func (c *limitCuts) separate(rd *round) {
	if c.separator.Load(*rd.point) != nil {
		return
	}
	c.separator.MinViolation, c.separator.MaxCuts = rd.minViolation, rd.most
	c.violated = c.separator.Separate(c.family, c.violated[:0])
	for _, q := range c.violated {
		rd.propose(q, q.Cut.Hash()+c.salt, thisSearch)
	}
}
