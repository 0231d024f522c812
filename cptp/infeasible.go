package cptp

import (
	"fmt"
	"math"

	"github.com/prizetour/prizetour/internal/model"
)

// whyInfeasible returns a simple reason for which an instance has no tour, or
// "" if it finds none. g is what the limits leave of the model's graph.
func whyInfeasible(c *compiled, g *model.Graph) string {
	inst, p := c.inst, c.problem
	needed, most := inst.endTotals(), inst.endTotals()
	for v := 1; v < p.N; v++ {
		n := &inst.Nodes[c.node[v]]
		if n.Required {
			needed.Load += n.Demand
		}
		if g.Alive(v) {
			most.Load, most.Prize = most.Load+n.Demand, most.Prize+max(0, n.Prize)
		}
	}
	capacity, minPrize := valueOr(inst.Capacity, math.Inf(1)), valueOr(inst.MinPrize, math.Inf(-1))
	beyond := func(v, limit float64) bool { return v > limit+2*tolerance(limit) }
	switch {
	case beyond(needed.Load, capacity):
		return fmt.Sprintf("the required demand %.15g is above the capacity %.15g", needed.Load, capacity)
	case beyond(inst.MinLoad, capacity):
		return fmt.Sprintf("the least load %.15g is above the capacity %.15g", inst.MinLoad, capacity)
	}
	for v, required := range p.Required {
		if required && !g.Alive(v) && inst.MaxLength != nil {
			return fmt.Sprintf("the required node %s cannot be visited within the length limit %.15g", inst.ID(c.node[v]), *inst.MaxLength)
		}
		if required && isolated(p, v) {
			return fmt.Sprintf("the required node %s lacks an edge in or out", inst.ID(c.node[v]))
		}
	}
	switch {
	case beyond(inst.MinLoad, most.Load):
		return fmt.Sprintf("the customers that can be visited have a demand of %.15g, below the least load %.15g", most.Load, inst.MinLoad)
	case beyond(minPrize, most.Prize):
		return fmt.Sprintf("the prizes that can be collected sum to %.15g, below the least prize %.15g", most.Prize, minPrize)
	case !math.IsInf(p.EmptyValue, 1):
		return ""
	case len(g.Nodes) == 1:
		return "no customer can be visited within the limits"
	case isolated(p, 0):
		return "the depot lacks an edge in or out"
	}
	return ""
}

// isolated reports whether a node cannot be both entered and left.
func isolated(p *model.Problem, v int) bool {
	var in, out bool
	for u := 0; u < p.N && (!in || !out); u++ {
		if u != v && !p.Forbidden[u] {
			in, out = in || !math.IsInf(p.Cost(u, v), 1), out || !math.IsInf(p.Cost(v, u), 1)
		}
	}
	return !in || !out
}
