package cptp

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/internal/decimal"
)

// withDuals returns a copy of the model in which a tour's value is its reduced
// cost under a valid request.
func (c *compiled) withDuals(r *Request) *model.Problem {
	p := *c.problem
	p.Prize, p.Offset = make([]float64, p.N), -r.Duals[c.inst.Depot]
	if end := c.inst.end(); end != c.inst.Depot {
		p.Offset -= r.Duals[end]
	}
	for v := 1; v < p.N; v++ {
		p.Prize[v] = r.Duals[c.node[v]]
	}
	p.Required, p.Forbidden = c.marked(p.Required, r.Required), c.marked(p.Forbidden, r.Forbidden)

	p.Limits = append(slices.Clip(p.Limits), c.pairLimits(r)...)
	p.Symmetric = p.Symmetric && !r.isDirected()
	if r.Arcs != nil && (r.wantsWalks() || r.Mode == Pool) {
		p.Symmetric = p.Symmetric && r.Arcs.left.Symmetric()
	}
	c.addRows(&p, r)

	grid := c.paidGrid()
	changes := c.arcChanges(r, &grid)
	if !math.IsInf(p.EmptyValue, 1) {
		p.EmptyValue = p.Offset + c.emptyCost(changes)
		if len(r.Required) > 0 {
			p.EmptyValue = math.Inf(1)
		}
	}
	p.ChangeCosts(slices.DeleteFunc(changes, func(a model.ArcChange) bool { return a.From == a.To }))
	p.FindStep(grid)
	return &p
}

// pairLimits returns the branching of Ryan and Foster as sums over the customers.
func (c *compiled) pairLimits(r *Request) (limits []model.Limit) {
	add := func(pair [2]int, first, second, most float64) {
		weight := make([]float64, len(c.node))
		weight[c.index[pair[0]]], weight[c.index[pair[1]]] = first, second
		limits = append(limits, model.Limit{Weight: weight, Most: most})
	}
	for _, pair := range r.Apart {
		add(pair, 1, 1, 1)
	}
	for _, pair := range r.Together {
		add(pair, 1, -1, 0)
		add(pair, -1, 1, 0)
	}
	return limits
}

// arcChanges returns the model's form of all that a request does to arcs, and adds the duals to a grid.
func (c *compiled) arcChanges(r *Request, grid *decimal.Grid) []model.ArcChange {
	changes := make([]model.ArcChange, 0, 2*(len(r.EdgeDuals)+len(r.ForbiddenEdges))+len(r.ArcDuals)+len(r.ForbiddenArcs))
	add := func(duals []EdgeDual, forbidden [][2]int, both bool) {
		for _, e := range duals {
			changes = c.appendChanges(changes, e.From, e.To, -e.Dual, both)
			grid.Add(e.Dual)
		}
		for _, e := range forbidden {
			changes = c.appendChanges(changes, e[0], e[1], math.Inf(1), both)
		}
	}
	add(r.EdgeDuals, r.ForbiddenEdges, c.costs.symmetric)
	add(r.ArcDuals, r.ForbiddenArcs, false)
	return changes
}

// marked returns flags by model node, with those of the instance's nodes set too.
func (c *compiled) marked(flags []bool, nodes []int) []bool {
	if len(nodes) > 0 {
		flags = slices.Clone(flags)
	}
	for _, v := range nodes {
		flags[c.index[v]] = true
	}
	return flags
}

// appendChanges appends the model's arcs for an arc of the instance, or for both
// directions. The arc between the ends of a path becomes the loop at the depot.
func (c *compiled) appendChanges(changes []model.ArcChange, i, j int, by float64, both bool) []model.ArcChange {
	for _, ends := range [...][2]int{{i, j}, {j, i}} {
		u, v := c.index[ends[0]], c.index[ends[1]]
		if from, to := c.arc(u, v); from == ends[0] && to == ends[1] {
			changes = append(changes, model.ArcChange{From: u, To: v, By: by})
		}
		if !both {
			break
		}
	}
	return changes
}

// emptyCost returns the travel cost of the tour without customers.
func (c *compiled) emptyCost(changes []model.ArcChange) (cost float64) {
	if !c.inst.FreeTravel {
		cost = c.inst.Cost(c.inst.Depot, c.inst.end())
	}
	for _, a := range changes {
		if a.From == a.To {
			cost += a.By
		}
	}
	return cost
}

// withCapacity returns the compiled instance under another capacity.
func (c *compiled) withCapacity(capacity *float64) *compiled {
	inst, p, other := *c.inst, *c.problem, *c
	inst.Capacity, other.inst, other.problem = capacity, &inst, &p
	other.compileLoads()
	other.compileEmpty()
	return &other
}
