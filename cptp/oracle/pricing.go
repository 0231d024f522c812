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
		if slices.ContainsFunc(r.ForbiddenEdges, is) || slices.Contains(r.ForbiddenArcs, [2]int{i, j}) {
			return math.Inf(1)
		}
		cost := Paid(inst)(i, j)
		for _, e := range r.EdgeDuals {
			if is([2]int{e.From, e.To}) {
				cost -= e.Dual
			}
		}
		for _, e := range r.ArcDuals {
			if e.From == i && e.To == j {
				cost -= e.Dual
			}
		}
		return cost
	}
}

// ReducedCost returns the value of a tour under a request, or +Inf if it is not
// admitted. If the request has neighbours, the tour may be an ng-route.
func ReducedCost(inst *cptp.Instance, r cptp.Request, tour []int) float64 {
	on := func(v int) bool { return slices.Contains(tour, v) }
	if !feasible(underCapacity(inst, r), r.Neighbours, tour) || !keepsPairs(r, on) || slices.ContainsFunc(r.Forbidden, on) || slices.ContainsFunc(r.Required, func(v int) bool { return !on(v) }) ||
		r.Pyramidal && !pyramidal(inst, tour[1:len(tour)-1]) {
		return math.Inf(1)
	}
	value, cost := 0.0, arcCosts(inst, r)
	for k, v := range tour[1:] {
		if v != tour[k] {
			value += cost(tour[k], v)
		}
	}
	for k, v := range tour {
		if k == 0 || v != tour[0] {
			value -= r.Duals[v]
		}
	}
	for _, row := range r.SubsetRows {
		remembers := func(_, v int) bool {
			return row.Memory == nil || slices.Contains(row.Memory, v) || slices.Contains(row.Nodes[:], v)
		}
		value -= row.Dual * coefficient(tour, row.Nodes[:], []int{1, 1, 1}, 2, remembers)
	}
	for _, row := range r.RankOneRows {
		remembers := func(u, v int) bool { return row.Memory == nil || slices.Contains(row.Memory, [2]int{u, v}) }
		value -= row.Dual * coefficient(tour, row.Nodes, row.Weights, row.Denominator, remembers)
	}
	return value
}

// coefficient rounds down the multipliers of each stretch of remembered arcs.
func coefficient(tour, nodes, weights []int, denominator int, remembers func(u, v int) bool) float64 {
	total, stretch := 0, 0
	for k, v := range tour[1:] {
		if !remembers(tour[k], v) {
			total, stretch = total+stretch/denominator, 0
		}
		if at := slices.Index(nodes, v); at >= 0 {
			stretch += weights[at]
		}
	}
	return float64(total + stretch/denominator)
}

func keepsPairs(r cptp.Request, on func(int) bool) bool {
	return !slices.ContainsFunc(r.Together, func(p [2]int) bool { return on(p[0]) != on(p[1]) }) &&
		!slices.ContainsFunc(r.Apart, func(p [2]int) bool { return on(p[0]) && on(p[1]) })
}

// feasible verifies a tour in which each repeated visit that the neighbours allow is to a copy of its customer.
func feasible(inst *cptp.Instance, neighbours [][]int, tour []int) bool {
	original, renamed := make([]int, len(inst.Nodes)), slices.Clone(tour)
	for v := range original {
		original[v] = v
	}
	for k := 1; k < len(tour)-1 && neighbours != nil; k++ {
		v, before := tour[k], k-1
		for before > 0 && tour[before] != v {
			before--
		}
		if before == 0 {
			continue
		}
		if !slices.ContainsFunc(tour[before+1:k], func(at int) bool { return !slices.Contains(neighbours[at], v) }) {
			return false
		}
		renamed[k], original = len(original), append(original, v)
	}
	if len(original) > len(inst.Nodes) {
		inst = withNodes(inst, original)
	}
	_, err := cptp.Verify(inst, renamed)
	return err == nil
}

func withNodes(inst *cptp.Instance, nodes []int) *cptp.Instance {
	other := *inst
	other.Nodes, other.Costs, other.Times, other.Speed, other.ExtraLoads = nil, nil, nil, 0, nil
	for _, u := range nodes {
		var costs, times []float64
		for _, v := range nodes {
			costs, times = append(costs, inst.Cost(u, v)), append(times, inst.Time(u, v))
		}
		other.Nodes, other.Costs = append(other.Nodes, inst.Nodes[u]), append(other.Costs, costs)
		if inst.Times != nil || inst.Speed > 0 {
			other.Times = append(other.Times, times)
		}
	}
	for _, l := range inst.ExtraLoads {
		var demands []float64
		for _, v := range nodes {
			demands = append(demands, l.Demands[v])
		}
		other.ExtraLoads = append(other.ExtraLoads, cptp.ExtraLoad{Demands: demands, Capacity: l.Capacity})
	}
	return &other
}

// WithExtras adds to a request, each by chance, what only labeling prices.
func WithExtras(rng *rand.Rand, inst *cptp.Instance, r cptp.Request) cptp.Request {
	m, n := maker{Rand: rng, step: []float64{1, 0}[rng.IntN(2)]}, len(inst.Nodes)
	some := func(most int) int { return rng.IntN(3) / 2 * rng.IntN(most+1) }
	for range some(n) {
		ends := rng.Perm(n)
		r.ArcDuals = append(r.ArcDuals, cptp.EdgeDual{From: ends[0], To: ends[1], Dual: m.number(-20, 30)})
	}
	for range some(n) {
		r.ForbiddenArcs = append(r.ForbiddenArcs, [2]int(rng.Perm(n)))
	}
	customers := func() []int {
		return slices.DeleteFunc(rng.Perm(n), func(v int) bool { return v == inst.Depot || inst.Target != nil && v == *inst.Target })
	}
	if len(customers()) < 2 {
		return r
	}
	for range some(2) {
		r.Together = append(r.Together, [2]int(customers()))
	}
	for range some(3) {
		r.Apart = append(r.Apart, [2]int(customers()))
	}
	mirrored := m.chance(0.7)
	for k := rng.IntN([]int{4, 40}[rng.IntN(2)]); k > 0; k-- {
		nodes := customers()
		row := cptp.RankOneRow{Nodes: nodes[:1+rng.IntN(len(nodes))], Denominator: 1 + rng.IntN(9), Dual: m.number(-20/float64(k), 0)}
		for range row.Nodes {
			row.Weights = append(row.Weights, rng.IntN(row.Denominator+1))
		}
		for arcs := rng.IntN(2) * rng.IntN(n*n); arcs > 0 && !r.Pyramidal; arcs-- {
			ends := customers()
			row.Memory = append(row.Memory, [2]int(ends))
			if mirrored {
				row.Memory = append(row.Memory, [2]int{ends[1], ends[0]})
			}
		}
		r.RankOneRows = append(r.RankOneRows, row)
	}
	return r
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
