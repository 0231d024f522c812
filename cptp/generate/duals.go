package generate

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// shareRouteCosts takes good routes that cover the customers, and divides the cost
// of each among its customers as their prizes. Those routes are then worth
// about zero, as the columns in a master's basis are, and few others are better.
//
// A customer's share is its detour, plus its demand's part of a trip to the
// depot and back, give or take a twentieth.
func shareRouteCosts(in *cptp.Instance, routes [][]int, rng *random) {
	cost := func(i, j int) int64 { return int64(in.Cost(i, j)) }
	for _, route := range routes {
		tour := slices.Concat([]int{0}, route, []int{0})
		weights := make([]int64, len(route))
		length, total := cost(0, route[0]), int64(0)
		for k, v := range route {
			before, after := tour[k], tour[k+2]
			length += cost(v, after)
			radial := 200 * cost(0, v) * int64(in.Nodes[v].Demand) / int64(*in.Capacity)
			local := 50 * (min(cost(before, v), cost(v, after)) + max(0, cost(before, v)+cost(v, after)-cost(before, after)))
			weights[k] = 1 + (radial+local)*int64(rng.between(95, 105))/100
			total += weights[k]
		}
		// Rounding running sums, not shares, makes the prizes add up to the length.
		var sum, paid int64
		for k, v := range route {
			sum += weights[k]
			due := length * sum / total
			in.Nodes[v].Prize, paid = float64(due-paid), due
		}
	}
}

// savingsRoutes is the method of Clarke and Wright on pairs of near customers.
func savingsRoutes(in *cptp.Instance) [][]int {
	n := len(in.Nodes)
	// A route is known by its two ends: each holds the other, and the load.
	otherEnd, load, links := make([]int, n), make([]float64, n), make([][]int, n)
	for i := range otherEnd {
		otherEnd[i], load[i] = i, in.Nodes[i].Demand
	}
	for _, s := range savings(in) {
		i, j := int(s.i), int(s.j)
		joined := load[i] + load[j]
		if len(links[i]) == 2 || len(links[j]) == 2 || otherEnd[i] == j || joined > *in.Capacity {
			continue
		}
		a, b := otherEnd[i], otherEnd[j]
		otherEnd[a], otherEnd[b], load[a], load[b] = b, a, joined, joined
		links[i], links[j] = append(links[i], j), append(links[j], i)
	}
	var routes [][]int
	for i := 1; i < n; i++ {
		if len(links[i]) == 2 || otherEnd[i] < i {
			continue
		}
		route := []int{i}
		for previous, v := 0, i; v != otherEnd[i]; route = append(route, v) {
			next := links[v][0]
			if next == previous {
				next = links[v][1]
			}
			previous, v = v, next
		}
		routes = append(routes, route)
	}
	return routes
}

// A saving is what it gains to drive from i to j in place of via the depot.
type saving struct{ i, j, gain int32 }

// savings lists, best first, the pairs in the same or adjacent cells of a grid.
// The density is fixed, so their number is linear in that of the nodes.
func savings(in *cptp.Instance) []saving {
	cellSide := 30
	if len(in.Nodes) <= 2000 {
		cellSide = 1000 // All pairs are affordable.
	}
	grid := map[[2]int][]int{}
	var list []saving
	for i := 1; i < len(in.Nodes); i++ {
		x, y := int(in.Nodes[i].X)/cellSide, int(in.Nodes[i].Y)/cellSide
		for k := range 9 {
			for _, j := range grid[[2]int{x + k/3 - 1, y + k%3 - 1}] {
				list = append(list, saving{int32(i), int32(j), int32(in.Cost(0, i) + in.Cost(0, j) - in.Cost(i, j))})
			}
		}
		grid[[2]int{x, y}] = append(grid[[2]int{x, y}], i)
	}
	slices.SortFunc(list, func(a, b saving) int {
		return cmp.Or(cmp.Compare(b.gain, a.gain), cmp.Compare(a.i, b.i), cmp.Compare(a.j, b.j))
	})
	return list
}
