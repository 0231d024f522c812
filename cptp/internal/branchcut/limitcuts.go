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
	// load also keeps their hashes apart from those of the same sets under other loads.
	load     int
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
		c := &limitCuts{family: f, separator: s, load: k + 1}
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
	before := len(rd.cuts)
	for _, q := range c.violated {
		rd.propose(q, q.Cut.Hash()+uint64(c.load), thisSearch)
	}
	for _, found := range rd.cuts[before:] {
		found.load = c.load
	}
}
