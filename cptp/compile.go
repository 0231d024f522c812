package cptp

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/internal/decimal"
)

// tolerance returns by how much a sum may pass a limit: 1e-9, or the rounding
// error of such a sum where that is more.
func tolerance(limit float64) float64 {
	if limit == math.Trunc(limit) && math.Abs(limit) > 1e12 {
		return 0.25
	}
	return max(1e-9, 1e-13*math.Abs(limit))
}

// A compiled instance is its model, with the way back to its own nodes.
type compiled struct {
	inst    *Instance
	problem *model.Problem
	// node gives the instance's index of each model node, and index the reverse.
	// Both ends of a path have index 0.
	node, index []int
	// costs is what is known of all travel costs.
	costs costSurvey
	// ownLoad is the model's own: 0 for the nodes' demands, or an extra load counted from 1. It is −1 until it is chosen.
	ownLoad int
	// loads says where the model's own load and its limits come from.
	loads []branchcut.Load
}

// compile turns a valid instance into the engines' model.
func compile(inst *Instance) *compiled {
	c := &compiled{inst: inst, node: []int{inst.Depot}, index: make([]int, len(inst.Nodes)), costs: surveyCosts(inst), ownLoad: -1}
	for i := range inst.Nodes {
		if i != inst.Depot && i != inst.end() {
			c.index[i], c.node = len(c.node), append(c.node, i)
		}
	}
	p := model.New(len(c.node), c.distances())
	c.problem = p
	if inst.Times != nil {
		p.SetCosts(c.travel)
	}
	times := surveyTimes(inst, c.costs)
	if inst.Times != nil || inst.Speed > 0 {
		p.SetLengths(c.time)
	}
	c.compileWindows(times.greatest)
	p.Symmetric = c.costs.symmetric && times.symmetric && inst.end() == inst.Depot && p.Windows == nil
	p.LeastCost, p.GreatestCost, p.LeastLength = c.costs.least, c.costs.greatest, times.least
	if inst.FreeTravel {
		p.SetCosts(c.paid)
		p.LeastCost, p.GreatestCost = 0, 0
	}
	for v := 1; v < p.N; v++ {
		n := &inst.Nodes[c.node[v]]
		p.Prize[v], p.Score[v], p.Service[v] = n.Prize, n.Prize, n.Service
		p.Required[v], p.Forbidden[v] = n.Required, n.Forbidden
	}
	ends := inst.endTotals()
	p.Offset = -ends.Prize
	if inst.QuotaOnly {
		clear(p.Prize)
		p.Offset = 0
	}
	if limit := inst.MaxLength; limit != nil {
		p.MaxLength = *limit + tolerance(*limit) - ends.Length
	}
	if limit := inst.MinPrize; limit != nil {
		p.MinScore = *limit - tolerance(*limit) - ends.Prize
	}
	c.compileLoads()
	c.compileEmpty()
	p.FindStep(c.paidGrid())
	return c
}

// compileWindows leaves the model without windows unless one of them closes.
func (c *compiled) compileWindows(longestArc float64) {
	inst, n := c.inst, len(c.node)
	closes := func(i int) bool { return inst.Nodes[i].Latest != nil }
	if !closes(inst.end()) && !slices.ContainsFunc(c.node[1:], closes) {
		return
	}
	earliest, latest := make([]float64, n), make([]float64, n)
	for v, i := range c.node {
		if v == 0 {
			i = inst.end()
		}
		limit := valueOr(inst.Nodes[i].Latest, math.Inf(1))
		earliest[v], latest[v] = inst.Nodes[i].Earliest, limit+tolerance(min(limit, MaxMagnitude))
	}
	earliest[0] = inst.firstStop().Departure
	service := 0.0
	for _, i := range c.node[1:] {
		service += inst.Nodes[i].Service
	}
	c.problem.Windows = model.NewWindows(earliest, latest, service+float64(n)*longestArc)
}

func (c *compiled) compileEmpty() {
	c.problem.EmptyValue = math.Inf(1)
	if totals, err := check(c.inst, c.tour(nil)); err == nil {
		c.problem.EmptyValue = totals.Objective
	}
}

// arc returns the instance's nodes at the ends of an arc of the model.
func (c *compiled) arc(u, v int) (from, to int) {
	if v == 0 {
		return c.node[u], c.inst.end()
	}
	return c.node[u], c.node[v]
}

func (c *compiled) distance(u, v int) float64 {
	if u == v {
		return 0
	}
	return c.inst.Cost(c.arc(u, v))
}

// travel is the distance, or +Inf if the arc has no time.
func (c *compiled) travel(u, v int) float64 {
	if c.inst.Times != nil && math.IsInf(c.time(u, v), 1) {
		return math.Inf(1)
	}
	return c.distance(u, v)
}

func (c *compiled) time(u, v int) float64 {
	if u == v {
		return 0
	}
	return c.inst.Time(c.arc(u, v))
}

// mayLackEdges reports whether some edge may be missing.
func (in *Instance) mayLackEdges() bool { return in.Costs != nil || in.Times != nil }

// paid returns the part of an arc's cost that is in the objective.
func (c *compiled) paid(u, v int) float64 {
	switch {
	case !c.inst.FreeTravel:
		return c.travel(u, v)
	case c.inst.mayLackEdges() && math.IsInf(c.travel(u, v), 1):
		return math.Inf(1)
	}
	return 0
}

// paidGrid returns the grid of the costs that are in the objective.
func (c *compiled) paidGrid() decimal.Grid {
	if c.inst.FreeTravel {
		return decimal.Grid{}
	}
	return c.costs.grid
}

// tour returns the instance's form of a tour of the model.
func (c *compiled) tour(customers []int) []int {
	tour := append(make([]int, 0, len(customers)+2), c.inst.Depot)
	for _, v := range customers {
		tour = append(tour, c.node[v])
	}
	return append(tour, c.inst.end())
}

// customers returns the model's form of a verified tour.
func (c *compiled) customers(tour []int) []int {
	customers := make([]int, len(tour)-2)
	for k := range customers {
		customers[k] = c.index[tour[k+1]]
	}
	return customers
}
