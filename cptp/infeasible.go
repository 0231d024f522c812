package cptp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// whyInfeasible returns a simple reason for which an instance has no tour, or
// "" if it finds none. g is what the limits leave of the model's graph. A reason
// ends the search, so each one must be a proof.
func whyInfeasible(c *compiled, g *model.Graph) string {
	if !math.IsInf(c.problem.EmptyValue, 1) {
		return ""
	}
	return cmp.Or(c.tooMuchRequired(), c.tooBulky(), c.missingEdges(), c.tooLate(), c.tooLittleLeft(g))
}

// beyond reports whether v passes a limit by more than any order of summing could explain.
func beyond(v, limit float64) bool { return v > limit+2*tolerance(limit) }

// tooMuchRequired compares what every tour has with the upper limits.
func (c *compiled) tooMuchRequired() string {
	inst, needed := c.inst, c.inst.endTotals()
	for _, i := range c.node[1:] {
		if n := &inst.Nodes[i]; n.Required {
			needed.Load, needed.Length = needed.Load+n.Demand, needed.Length+n.Service
		}
	}
	capacity, maxLength := valueOr(inst.Capacity, math.Inf(1)), valueOr(inst.MaxLength, math.Inf(1))
	switch {
	case beyond(needed.Load, capacity):
		return fmt.Sprintf("the required demand %.15g is above the capacity %.15g", needed.Load, capacity)
	case beyond(inst.MinLoad-tolerance(inst.MinLoad), capacity):
		return fmt.Sprintf("the least load %.15g is above the capacity %.15g", inst.MinLoad, capacity)
	case needed.Length > 0 && c.problem.LeastLength >= 0 && beyond(needed.Length, maxLength):
		return fmt.Sprintf("the required service time %.15g is above the length limit %.15g", needed.Length, maxLength)
	}
	return ""
}

// tooBulky is tooMuchRequired for the extra loads.
func (c *compiled) tooBulky() string {
	inst := c.inst
	required := slices.DeleteFunc(slices.Clone(c.node[1:]), func(i int) bool { return !inst.Nodes[i].Required })
	for k, l := range inst.ExtraLoads {
		if needed := l.Along(slices.Concat([]int{inst.Depot}, required, []int{inst.end()})); l.Capacity != nil && beyond(needed, *l.Capacity) {
			return fmt.Sprintf("the required %s is %.15g, above its capacity %.15g", inst.LoadName(k), needed, *l.Capacity)
		}
	}
	return ""
}

// missingEdges looks for an end or a required node that the edges cut off.
func (c *compiled) missingEdges() string {
	inst, p := c.inst, c.problem
	if !inst.mayLackEdges() || p.N == 1 {
		return ""
	}
	forward := func(u, v int) bool { return !math.IsInf(c.travel(u, v), 1) }
	backward := func(u, v int) bool { return forward(v, u) }
	from, to := reachable(p, forward), reachable(p, backward)
	source, target := inst.ID(inst.Depot), inst.ID(inst.end())
	for v, required := range p.Required {
		if !required {
			continue
		}
		id := inst.ID(c.node[v])
		switch {
		case !from[v]:
			return fmt.Sprintf("no path leads from node %s to the required node %s", source, id)
		case !to[v]:
			return fmt.Sprintf("no path leads from the required node %s to node %s", id, target)
		}
		if u := onlyNeighbour(p, v, backward); u > 0 && u == onlyNeighbour(p, v, forward) {
			return fmt.Sprintf("the required node %s is a dead end: its only neighbour is node %s", id, inst.ID(c.node[u]))
		}
	}
	for v := 1; v < p.N; v++ {
		if from[v] && to[v] {
			return ""
		}
	}
	if slices.Contains(p.Forbidden[1:], false) {
		return fmt.Sprintf("no path leads from node %s through a customer to node %s", source, target)
	}
	return ""
}

// reachable marks the nodes to which arcs lead from the depot, past no forbidden node.
func reachable(p *model.Problem, hasArc func(u, v int) bool) []bool {
	reached, queue := make([]bool, p.N), []int{0}
	var open []int
	for v := 1; v < p.N; v++ {
		if !p.Forbidden[v] {
			open = append(open, v)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		open = slices.DeleteFunc(open, func(v int) bool {
			if reached[v] = hasArc(queue[0], v); reached[v] {
				queue = append(queue, v)
			}
			return reached[v]
		})
	}
	return reached
}

// onlyNeighbour returns the one allowed node to which v has an arc, or −1 if
// there are more or none.
func onlyNeighbour(p *model.Problem, v int, hasArc func(u, v int) bool) int {
	only := -1
	for u := range p.N {
		if u != v && !p.Forbidden[u] && hasArc(v, u) {
			if only >= 0 {
				return -1
			}
			only = u
		}
	}
	return only
}

// tooLate finds that the windows rule out a required node, a pair of them, or every customer.
func (c *compiled) tooLate() string {
	p, w := c.problem, c.problem.Windows
	if w == nil {
		return ""
	}
	var required []int
	for v, is := range p.Required {
		if !is {
			continue
		}
		id, end := c.inst.ID(c.node[v]), c.inst.ID(c.inst.end())
		switch {
		case w.Unreachable[v]:
			return fmt.Sprintf("the required node %s cannot be reached before its window closes", id)
		case w.Shut(v):
			return fmt.Sprintf("no tour through the required node %s reaches node %s in time", id, end)
		}
		required = append(required, v)
	}
	fit := func(u, v int, travel func(from, to int) float64) bool {
		return w.Open[u]+p.Service[u]+travel(u, v) <= w.Close[v] || w.Open[v]+p.Service[v]+travel(v, u) <= w.Close[u]
	}
	for k, u := range required {
		for _, v := range required[:k] {
			// A detour may be quicker than the arc, but takes a table of all pairs to find.
			if !fit(u, v, p.Length) && !fit(u, v, p.LeastTravel) {
				return fmt.Sprintf("the windows of the required nodes %s and %s leave no time for both", c.inst.ID(c.node[v]), c.inst.ID(c.node[u]))
			}
		}
	}
	for v := 1; v < p.N; v++ {
		if !w.Shut(v) {
			return ""
		}
	}
	if slices.Contains(p.Forbidden[1:], false) {
		return fmt.Sprintf("no tour serves a customer within its window and reaches node %s in time", c.inst.ID(c.inst.end()))
	}
	return ""
}

// tooLittleLeft compares the nodes that the upper limits leave with what a tour needs.
func (c *compiled) tooLittleLeft(g *model.Graph) string {
	inst, most := c.inst, c.inst.endTotals()
	for v, i := range c.node {
		switch n := &inst.Nodes[i]; {
		case v == 0:
		case g.Alive(v):
			most.Load, most.Prize = most.Load+n.Demand, most.Prize+max(0, n.Prize)
		case n.Required && inst.MaxLength != nil:
			return fmt.Sprintf("the required node %s cannot be visited within the length limit %.15g", inst.ID(i), *inst.MaxLength)
		}
	}
	switch minPrize := valueOr(inst.MinPrize, math.Inf(-1)); {
	case len(c.node) > 1 && len(g.Nodes) == 1:
		return "no customer can be visited within the limits"
	case beyond(inst.MinLoad, most.Load):
		return fmt.Sprintf("the customers that can be visited have a demand of %.15g, below the least load %.15g", most.Load, inst.MinLoad)
	case beyond(minPrize, most.Prize):
		return fmt.Sprintf("the prizes that can be collected sum to %.15g, below the least prize %.15g", most.Prize, minPrize)
	case len(c.node) == 1:
		return "there is no customer"
	}
	return ""
}
