package oracle

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// Request returns a pricing request in which each part appears by chance. Its
// threshold ties with no reduced cost.
func Request(rng *rand.Rand, inst *cptp.Instance) cptp.Request {
	m := maker{Rand: rng, step: []float64{1, 0.5, 0, 0}[rng.IntN(4)]}
	n, richest := len(inst.Nodes), []float64{15, 30, 100}[rng.IntN(3)]
	r := cptp.Request{
		MaxColumns: []int{1, 5, 2000}[rng.IntN(3)], Pyramidal: m.chance(0.25) && !inst.HasWindows(),
		Threshold: cptp.Limit([]float64{-1e-4 * math.Pi, 10 * math.Pi, math.Inf(1)}[rng.IntN(3)]),
	}
	var customers []int
	for v := range n {
		if r.Duals = append(r.Duals, m.number(-10, richest)); v != inst.Depot && (inst.Target == nil || v != *inst.Target) {
			customers = append(customers, v)
		}
	}
	some := func(most int) int { return rng.IntN(2) * rng.IntN(most+1) }
	for range some(2 * n) {
		ends := rng.Perm(n)
		r.EdgeDuals = append(r.EdgeDuals, cptp.EdgeDual{From: ends[0], To: ends[1], Dual: m.number(-20, 30)})
	}
	for range some(n) {
		r.ForbiddenEdges = append(r.ForbiddenEdges, [2]int(rng.Perm(n)))
	}
	for k := some([]int{5, 5, 80}[rng.IntN(3)]); k > 0 && len(customers) >= 3; k-- {
		rng.Shuffle(len(customers), func(i, j int) { customers[i], customers[j] = customers[j], customers[i] })
		r.SubsetRows = append(r.SubsetRows, cptp.SubsetRow{Nodes: [3]int(customers), Dual: m.number(-30/float64(k), 0)})
	}
	for _, v := range customers {
		if m.chance(0.02) {
			r.Required = append(r.Required, v)
		}
		if m.chance(0.03) {
			r.Forbidden = append(r.Forbidden, v)
		}
	}
	if m.chance(0.15) {
		r.Capacity = cptp.Limit(inst.Nodes[rng.IntN(n)].Demand * float64(rng.IntN(6)))
	}
	return r
}

func underCapacity(inst *cptp.Instance, r cptp.Request) *cptp.Instance {
	other := *inst
	if r.Capacity != nil {
		other.Capacity = r.Capacity
	}
	return &other
}

// arcCosts returns the arcs' costs under a request's edge duals and forbidden edges.
func arcCosts(inst *cptp.Instance, r cptp.Request) func(i, j int) float64 {
	symmetric := true
	for i := range inst.Nodes {
		for j := range i {
			symmetric = symmetric && inst.Cost(i, j) == inst.Cost(j, i)
		}
	}
	return func(i, j int) float64 {
		is := func(e [2]int) bool { return e == [2]int{i, j} || symmetric && e == [2]int{j, i} }
		if slices.ContainsFunc(r.ForbiddenEdges, is) {
			return math.Inf(1)
		}
		cost := Paid(inst)(i, j)
		for _, e := range r.EdgeDuals {
			if is([2]int{e.From, e.To}) {
				cost -= e.Dual
			}
		}
		return cost
	}
}

// ReducedCost returns the value of a tour under a request, or +Inf if it is not admitted.
func ReducedCost(inst *cptp.Instance, r cptp.Request, tour []int) float64 {
	on := func(v int) bool { return slices.Contains(tour, v) }
	_, err := cptp.Verify(underCapacity(inst, r), tour)
	if err != nil || slices.ContainsFunc(r.Forbidden, on) || slices.ContainsFunc(r.Required, func(v int) bool { return !on(v) }) ||
		r.Pyramidal && !pyramidal(inst, tour[1:len(tour)-1]) {
		return math.Inf(1)
	}
	value, cost := 0.0, arcCosts(inst, r)
	for k, v := range tour[1:] {
		if v != tour[k] {
			value += cost(tour[k], v)
		}
	}
	for v, dual := range r.Duals {
		if on(v) {
			value -= dual
		}
	}
	for _, row := range r.SubsetRows {
		if pays(row, tour) {
			value -= row.Dual
		}
	}
	return value
}

// pays reports whether a tour visits two of a row's nodes, and remembers the first at the second.
func pays(row cptp.SubsetRow, tour []int) bool {
	seen := false
	for _, v := range tour {
		inside := slices.Contains(row.Nodes[:], v)
		if inside && seen {
			return true
		}
		seen = inside || seen && (row.Memory == nil || slices.Contains(row.Memory, v))
	}
	return false
}

// Orders calls visit with every sequence of distinct customers, the empty one
// too, between the instance's ends. Time grows as the factorial of the nodes.
func Orders(inst *cptp.Instance, visit func(tour []int)) {
	end := inst.Depot
	if inst.Target != nil {
		end = *inst.Target
	}
	var grow func(path []int)
	grow = func(path []int) {
		visit(append(slices.Clip(path), end))
		for v := range inst.Nodes {
			if v != end && !slices.Contains(path, v) {
				grow(append(slices.Clip(path), v))
			}
		}
	}
	grow([]int{inst.Depot})
}

func above(inst *cptp.Instance, u, v int) bool {
	a, b := inst.Cost(inst.Depot, u), inst.Cost(inst.Depot, v)
	return a > b || a == b && u > v
}

// pyramidal reports whether no customer lies in a valley between its neighbours.
func pyramidal(inst *cptp.Instance, customers []int) bool {
	for k := 2; k < len(customers); k++ {
		if above(inst, customers[k-2], customers[k-1]) && above(inst, customers[k], customers[k-1]) {
			return false
		}
	}
	return true
}

// ReducedCosts returns the least reduced cost of each customer set that has a
// tour, in increasing order. No subset row may have a memory.
func ReducedCosts(inst *cptp.Instance, r cptp.Request) []float64 {
	var values []float64
	for _, t := range Tours(underCapacity(inst, r), arcCosts(inst, r)) {
		value := ReducedCost(inst, r, t.Nodes)
		if r.Pyramidal {
			value = BestPyramidal(inst, r, t.Nodes)
		}
		if !math.IsInf(value, 1) {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return values
}

// BestPyramidal tries every way to split a tour's customers into a climb and a descent.
func BestPyramidal(inst *cptp.Instance, r cptp.Request, tour []int) float64 {
	customers := slices.SortedFunc(slices.Values(tour[1:len(tour)-1]), func(u, v int) int {
		if above(inst, u, v) {
			return 1
		}
		return -1
	})
	best := math.Inf(1)
	for split := range 1 << max(0, len(customers)-1) {
		up, down := []int{tour[0]}, []int{tour[len(tour)-1]}
		for k, v := range customers {
			if split>>k&1 == 0 {
				up = append(up, v)
			} else {
				down = append(down, v)
			}
		}
		slices.Reverse(down)
		best = min(best, ReducedCost(inst, r, append(up, down...)))
	}
	return best
}
