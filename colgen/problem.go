package colgen

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// mostNodes bounds the tables of the master and the pricer, which grow with
	// the square of it, and mostPyramidalNodes is the pricer's own limit.
	mostNodes, mostPyramidalNodes = 1024, 512
	// exactTotals is the size up to which integer costs are counted exactly.
	exactTotals = 1e12
)

// A problem is an instance with the depot as node 0, and the rules for its routes.
type problem struct {
	// inst is what the pricers solve, and node has the given instance's index of each node.
	inst *cptp.Instance
	node []int
	n    int
	cost [][]float64

	demand []float64
	// The limits of a route hold the tolerances of cptp.Verify.
	capacity, minLoad, maxLength float64
	// fewest and most bound the number of routes.
	fewest, most         int
	symmetric, pyramidal bool

	// step, when positive, divides all costs. unit is the size of a short arc's cost.
	step, unit float64
	// floors has, by number of routes, a bound on the cost. No solution costs more than ceiling.
	floors  []float64
	ceiling float64
}

// A route is the customers of one vehicle, in order.
type route struct {
	stops []int
	cost  float64
}

func newProblem(inst *cptp.Instance, o *Options) (*problem, error) {
	if err := checkInstance(inst, *o); err != nil {
		return nil, err
	}
	if o.Team || inst.Fleet != nil || inst.HasTimes() {
		return nil, errors.New("teams, mixed fleets, time windows, travel times and a speed can be verified, but not solved")
	}
	n := len(inst.Nodes)
	switch {
	case o.Pyramidal && n > mostPyramidalNodes:
		return nil, fmt.Errorf("the pyramidal CVRP is solved on at most %d nodes, not %d", mostPyramidalNodes, n)
	case n > mostNodes:
		return nil, fmt.Errorf("the CVRP is solved on at most %d nodes, not %d", mostNodes, n)
	}
	p := &problem{n: n, node: []int{inst.Depot}, demand: []float64{0}, pyramidal: o.Pyramidal, capacity: math.Inf(1), maxLength: math.Inf(1)}
	for v, node := range inst.Nodes {
		if v != inst.Depot {
			p.node, p.demand = append(p.node, v), append(p.demand, node.Demand)
		}
	}
	p.inst = restrict(inst, p.node)
	p.cost, p.minLoad = p.inst.Costs, inst.MinLoad-slack(inst.MinLoad)
	if limit := inst.Capacity; limit != nil {
		p.capacity = *limit + slack(*limit)
	}
	if limit := inst.MaxLength; limit != nil {
		p.maxLength = *limit + slack(*limit)
	}
	p.sizeFleet(o)
	p.surveyCosts()
	p.boundCosts()
	return p, nil
}

// slack is by how much cptp.Verify lets a sum pass a limit.
func slack(limit float64) float64 {
	if limit == math.Trunc(limit) && math.Abs(limit) > exactTotals {
		return 0.25
	}
	return max(1e-9, 1e-13*math.Abs(limit))
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// routesFor returns a least number of routes for customers of that total demand.
func (p *problem) routesFor(load float64) float64 {
	return max(1, math.Ceil(load/p.capacity*(1-1e-12)))
}

func (p *problem) sizeFleet(o *Options) {
	total := sum(p.demand)
	switch {
	case o.Vehicles > 0:
		p.fewest, p.most = o.Vehicles, o.Vehicles
	case o.NoCuts:
		p.fewest, p.most = min(1, p.n-1), p.n-1
	default:
		p.fewest, p.most = int(min(p.routesFor(total), float64(p.n-1))), p.n-1
	}
	if o.Vehicles > 1 && !o.NoCuts {
		// Every route carries what the others cannot.
		p.inst.MinLoad = min(max(p.inst.MinLoad, total*(1-1e-12)-float64(o.Vehicles-1)*p.capacity), cptp.MaxMagnitude)
	}
}

func (p *problem) surveyCosts() {
	var divisor int64
	whole := true
	p.symmetric = true
	var shortest []float64
	for u, row := range p.cost {
		least := math.Inf(1)
		for v, c := range row {
			if p.symmetric = p.symmetric && c == p.cost[v][u]; c == 0 || math.IsInf(c, 1) {
				continue
			}
			least, whole = min(least, math.Abs(c)), whole && c == math.Trunc(c)
			for a := int64(math.Abs(c)); a != 0 && divisor != 1; {
				divisor, a = a, divisor%a
			}
		}
		if !math.IsInf(least, 1) {
			shortest = append(shortest, least)
		}
	}
	if p.unit = 1; len(shortest) > 0 {
		slices.Sort(shortest)
		p.unit = shortest[len(shortest)/2]
	}
	if whole {
		p.step = float64(max(divisor, 1))
	}
}

// boundCosts uses that a solution has one arc into each customer, and that each
// route has a first and a last customer of its own.
func (p *problem) boundCosts() {
	var floor, size, dearestHome float64
	var firsts, lasts []float64
	for v := 1; v < p.n; v++ {
		least, greatest := math.Inf(1), 0.0
		for u := range p.n {
			if c := p.cost[u][v]; u != v && !math.IsInf(c, 1) {
				least, greatest = min(least, c), max(greatest, c)
			}
		}
		if math.IsInf(least, 1) {
			p.floors = slices.Repeat([]float64{least}, p.n)
			return
		}
		floor, p.ceiling, size = floor+least, p.ceiling+greatest, size+math.Abs(least)
		firsts, lasts = append(firsts, p.cost[0][v]-least), append(lasts, p.cost[v][0])
		if c := p.cost[v][0]; !math.IsInf(c, 1) {
			dearestHome = max(dearestHome, c)
		}
	}
	p.ceiling += float64(p.most) * dearestHome
	slices.Sort(firsts)
	slices.Sort(lasts)
	p.floors = []float64{floor}
	for k := range firsts {
		if floor += firsts[k] + lasts[k]; !math.IsInf(floor, 1) {
			size += firsts[k] + math.Abs(lasts[k])
		}
		p.floors = append(p.floors, floor-roundoff*size)
	}
}

// whyInfeasible returns a simple reason why there is no solution, or "".
func (p *problem) whyInfeasible() string {
	for v, d := range p.demand {
		if d > p.capacity {
			return fmt.Sprintf("the demand of node %s is above the capacity", p.inst.ID(v))
		}
	}
	switch total := sum(p.demand); {
	case p.fewest > p.n-1:
		return fmt.Sprintf("there are more vehicles (%d) than customers (%d)", p.fewest, p.n-1)
	case p.n > 1 && p.routesFor(total) > float64(p.most):
		return fmt.Sprintf("the total demand %.15g needs at least %.0f vehicles", total, p.routesFor(total))
	case math.IsInf(slices.Min(p.floors[p.fewest:p.most+1]), 1):
		return "too many edges are missing"
	}
	return ""
}

// mostRoutes returns the most routes that a solution of at most that cost can have.
func (p *problem) mostRoutes(cost float64) float64 {
	k := p.most
	for k > p.fewest && p.floors[k] > cost {
		k--
	}
	return float64(k)
}

// countable reports whether costs of this size can be told apart by steps.
func (p *problem) countable(cost float64) bool { return math.Abs(cost) < p.step*exactTotals }

// cutoffFor returns the bound above which nothing improves on a cost.
func (p *problem) cutoffFor(cost float64) float64 {
	if p.countable(cost) {
		return cost - p.step*(1-stepSlack)
	}
	return cost - 0.9*(1e-6+1e-9*math.Abs(cost))
}

// roundUp raises a bound to the next cost that a solution can have.
func (p *problem) roundUp(bound float64) float64 {
	if p.countable(bound) {
		return math.Ceil(bound/p.step-stepSlack)*p.step + 0
	}
	return bound
}

func (p *problem) newRoute(stops []int) route {
	r, last := route{stops: stops}, 0
	for _, v := range stops {
		r.cost, last = r.cost+p.cost[last][v], v
	}
	r.cost += p.cost[last][0]
	return r
}

// hash identifies a route, and in a symmetric problem its reverse too.
func (p *problem) hash(stops []int) (h uint64) {
	last := 0
	for k := range len(stops) + 1 {
		u, v := last, 0
		if k < len(stops) {
			v = stops[k]
		}
		if last = v; p.symmetric && u > v {
			u, v = v, u
		}
		h += scramble(u*p.n + v)
	}
	return h
}

// scramble is the output function of SplitMix64.
func scramble(v int) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// tours returns the given instance's form of routes.
func (p *problem) tours(routes []route) [][]int {
	tours := make([][]int, len(routes))
	for k, r := range routes {
		tours[k] = append(make([]int, 0, len(r.stops)+2), p.node[0])
		for _, v := range r.stops {
			tours[k] = append(tours[k], p.node[v])
		}
		tours[k] = append(tours[k], p.node[0])
	}
	return tours
}

// inOrder returns the tour through n nodes in their order.
func inOrder(n int) []int {
	tour := make([]int, n+1)
	for v := range n {
		tour[v] = v
	}
	return tour
}

// restrict returns the instance on some of its nodes, the depot first, with a
// cost matrix and without prizes or required nodes.
func restrict(inst *cptp.Instance, nodes []int) *cptp.Instance {
	part := &cptp.Instance{Name: inst.Name, Capacity: inst.Capacity, MinLoad: inst.MinLoad, MaxLength: inst.MaxLength}
	costs := make([]float64, 0, len(nodes)*len(nodes))
	for _, u := range nodes {
		node := inst.Nodes[u]
		node.ID, node.Prize, node.Required = inst.ID(u), 0, false
		for _, v := range nodes {
			costs = append(costs, inst.Cost(u, v))
		}
		part.Nodes, part.Costs = append(part.Nodes, node), append(part.Costs, costs[len(costs)-len(nodes):])
	}
	return part
}
