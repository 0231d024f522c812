package cptp

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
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

	grid := c.paidGrid()
	for _, row := range r.SubsetRows {
		if row.Dual < 0 {
			p.Triples = append(p.Triples, c.triple(row))
		}
	}
	changes := make([]model.ArcChange, 0, 2*(len(r.EdgeDuals)+len(r.ForbiddenEdges)))
	for _, e := range r.EdgeDuals {
		changes = c.appendChanges(changes, e.From, e.To, -e.Dual)
		grid.Add(e.Dual)
	}
	for _, e := range r.ForbiddenEdges {
		changes = c.appendChanges(changes, e[0], e[1], math.Inf(1))
	}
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

func (c *compiled) triple(row SubsetRow) model.Triple {
	n := row.Nodes
	t := model.Triple{Nodes: [3]int{c.index[n[0]], c.index[n[1]], c.index[n[2]]}, Penalty: -row.Dual}
	if row.Memory != nil {
		t.Memory = make([]bool, c.problem.N)
		for _, nodes := range [...][]int{n[:], row.Memory} {
			for _, v := range nodes {
				t.Memory[c.index[v]] = true
			}
		}
	}
	return t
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

// appendChanges appends the model's arcs for an edge of the instance. The edge
// between the ends of a path becomes the loop at the depot.
func (c *compiled) appendChanges(changes []model.ArcChange, i, j int, by float64) []model.ArcChange {
	for _, ends := range [...][2]int{{i, j}, {j, i}} {
		u, v := c.index[ends[0]], c.index[ends[1]]
		if from, to := c.arc(u, v); from == ends[0] && to == ends[1] {
			changes = append(changes, model.ArcChange{From: u, To: v, By: by})
		}
		if !c.costs.symmetric {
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
	other.compileLoads(inst.endTotals().Load)
	other.compileEmpty()
	return &other
}
