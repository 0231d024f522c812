package colgen

import (
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// A purchase is the edge sets of a plan, as the verifier reads them.
type purchase struct {
	inst *cptp.Instance
	// setsOf has, by edge with its lower node first, the sets that it is in.
	setsOf map[[2]int][]int
	bought []bool
}

func undirected(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

// newPurchase takes the plan's sets. If it states none, it has those without which its edges are closed.
func newPurchase(inst *cptp.Instance, plan Plan) (*purchase, error) {
	p := &purchase{inst: inst, setsOf: map[[2]int][]int{}, bought: make([]bool, len(inst.EdgeSets))}
	for r, set := range inst.EdgeSets {
		for _, e := range set.Edges {
			p.setsOf[undirected(e[0], e[1])] = append(p.setsOf[undirected(e[0], e[1])], r)
		}
	}
	for _, r := range plan.EdgeSets {
		switch {
		case r < 0 || r >= len(p.bought):
			return nil, fmt.Errorf("edge set %d is not among the instance's %d", r, len(p.bought))
		case p.bought[r]:
			return nil, fmt.Errorf("edge set %d is bought twice", r)
		}
		p.bought[r] = true
	}
	if plan.EdgeSets != nil {
		return p, nil
	}
	for _, route := range plan.Routes {
		for k := 1; k < len(route); k++ {
			permits := p.permits(route[k-1], route[k])
			for _, r := range permits {
				p.bought[r] = p.bought[r] || !inst.AnyEdgeSet || len(permits) == 1
			}
		}
	}
	return p, nil
}

// permits returns the distinct sets of an edge that are no discounts.
func (p *purchase) permits(u, v int) []int {
	sets := slices.Compact(slices.Clone(p.setsOf[undirected(u, v)]))
	return slices.DeleteFunc(sets, func(r int) bool { return p.inst.EdgeSets[r].Discount > 0 })
}

// saving checks that a route has its sets, and returns what discounts take off the instance's costs.
func (p *purchase) saving(route []int) (saved float64, err error) {
	inst := p.inst
	for k, v := range route[1:] {
		u := route[k]
		permits := p.permits(u, v)
		lacking := slices.DeleteFunc(slices.Clone(permits), func(r int) bool { return p.bought[r] })
		switch {
		case len(lacking) > 0 && !inst.AnyEdgeSet:
			return 0, fmt.Errorf("the edge from node %s to node %s needs edge set %d, which is not bought", inst.ID(u), inst.ID(v), lacking[0])
		case len(lacking) > 0 && len(lacking) == len(permits):
			return 0, fmt.Errorf("the edge from node %s to node %s needs one of the edge sets %v, and none is bought", inst.ID(u), inst.ID(v), lacking)
		}
		var share float64
		for _, r := range p.setsOf[undirected(u, v)] {
			if p.bought[r] && !inst.FreeTravel {
				share = max(share, inst.EdgeSets[r].Discount)
			}
		}
		saved += share * max(0, inst.Cost(u, v))
	}
	return saved, nil
}

// addTo puts the sets and their cost in some totals.
func (p *purchase) addTo(sum *Totals) {
	for r, set := range p.inst.EdgeSets {
		if p.bought[r] {
			sum.EdgeSets = append(sum.EdgeSets, r)
			sum.EdgeSetCost += set.Cost
		}
	}
}
