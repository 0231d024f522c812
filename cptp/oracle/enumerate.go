// Package oracle is for tests: it makes awkward random instances, and solves
// small ones by enumeration. It shares no code with the engines.
package oracle

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// A Tour is feasible, and the cheapest for its customers.
type Tour struct {
	Nodes []int // with both ends
	// Set has a bit for each customer.
	Set  uint32
	Cost float64
}

type path struct {
	nodes        []int
	cost, length float64
	// clock is when service starts at the last node, or 0 without windows.
	clock float64
}

// Tours returns the cheapest feasible tour of every customer set that has one.
// The cost of an arc is +Inf to forbid it. Time and memory grow as 2^nodes.
func Tours(inst *cptp.Instance, cost func(i, j int) float64) []Tour {
	n, end := len(inst.Nodes), inst.Depot
	if inst.Target != nil {
		end = *inst.Target
	}
	// paths[set*n+last] holds the paths that no other beats in cost, length and time.
	paths := make([][]path, n<<n)
	paths[inst.Depot] = []path{{nodes: []int{inst.Depot}, clock: inst.Nodes[inst.Depot].Earliest}}
	var tours []Tour
	for set := range uint32(1) << n {
		best := Tour{Set: set, Cost: math.Inf(1)}
		for last := range n {
			for _, p := range paths[int(set)*n+last] {
				if closed := p.extend(inst, cost, end); closed.cost < best.Cost {
					if _, err := cptp.Verify(inst, closed.nodes); err == nil {
						best.Nodes, best.Cost = closed.nodes, closed.cost
					}
				}
				for v := range n {
					if v != inst.Depot && v != end && set>>v&1 == 0 {
						at := int(set|1<<v)*n + v
						paths[at] = insert(paths[at], p.extend(inst, cost, v))
					}
				}
			}
		}
		if best.Nodes != nil {
			tours = append(tours, best)
		}
	}
	return tours
}

func (p path) extend(inst *cptp.Instance, cost func(i, j int) float64, to int) path {
	next := path{append(slices.Clip(p.nodes), to), p.cost, p.length, p.clock}
	if last := p.nodes[len(p.nodes)-1]; last != to {
		next.cost += cost(last, to)
		if inst.MaxLength != nil {
			next.length += inst.Time(last, to)
		}
		if inst.HasWindows() {
			there := inst.Nodes[to]
			next.clock = max(p.clock+inst.Nodes[last].Service+inst.Time(last, to), there.Earliest)
			if there.Latest != nil && next.clock > *there.Latest+1e-3 {
				next.cost = math.Inf(1)
			}
		}
	}
	return next
}

func insert(front []path, p path) []path {
	if math.IsInf(p.cost, 1) || slices.ContainsFunc(front, func(q path) bool { return q.beats(p) }) {
		return front
	}
	return append(slices.DeleteFunc(front, p.beats), p)
}

func (p path) beats(q path) bool {
	return p.cost <= q.cost && p.length <= q.length && p.clock <= q.clock
}

// Paid returns the arc costs of an instance's objective.
func Paid(inst *cptp.Instance) func(i, j int) float64 {
	return func(i, j int) float64 {
		switch {
		case math.IsInf(inst.Time(i, j), 1):
			return math.Inf(1)
		case inst.FreeTravel:
			return 0
		}
		return inst.Cost(i, j)
	}
}

// Optimum returns the least objective, or +Inf if there is no tour.
func Optimum(inst *cptp.Instance) float64 {
	best := math.Inf(1)
	for _, t := range Tours(inst, Paid(inst)) {
		totals, _ := cptp.Verify(inst, t.Nodes)
		best = min(best, totals.Objective)
	}
	return best
}

// Agree reports whether two objectives are equal within the solver's tolerance
// for travel costs of ordinary size.
func Agree(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-6+1e-14*min(math.Abs(a), math.Abs(b))
}
