package branchcut

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

const (
	// mostPlaces is the most nodes of a smallGraph, whose sets are words.
	mostPlaces = 64
	// ascentSteps is the most 1-trees that are built for a set.
	ascentSteps = 16
	// sumError bounds the relative rounding error of a sum over a small graph.
	sumError = 2 * mostPlaces * 0x1p-53
)

// A smallGraph bounds the value of the tours through a given set of nodes, without
// an LP. It numbers the living nodes by their places in the relaxation's list, and
// gives an edge the cost of the cheaper of its two arcs.
type smallGraph struct {
	cost    [mostPlaces][mostPlaces]float64 // +Inf for no edge
	nearest [mostPlaces][]uint8             // by cost
	prize   [mostPlaces]float64
	// largest is the greatest magnitude of a cost.
	largest float64
}

// load reads what a relaxation has left. It needs a catalogue, and at most mostPlaces living nodes.
func (g *smallGraph) load(r *relaxation) {
	place := make([]uint8, len(r.inLP))
	for u, v := range r.alive {
		place[r.yColumn[v]] = uint8(u)
		g.prize[u] = r.problem.Prize[v] / r.unit
		for other := range r.alive {
			g.cost[u][other] = math.Inf(1)
		}
	}
	g.largest = 0
	r.eachArc(func(a *arc, _ int) bool {
		if r.state[a.from] != dead && r.state[a.to] != dead {
			u, v := place[r.yColumn[a.from]], place[r.yColumn[a.to]]
			g.cost[u][v] = min(g.cost[u][v], a.cost)
			g.cost[v][u] = g.cost[u][v]
			g.largest = max(g.largest, math.Abs(a.cost))
		}
		return true
	})
	for u := range r.alive {
		list, cost := g.nearest[u][:0], &g.cost[u]
		for v := range r.alive {
			if !math.IsInf(cost[v], 1) {
				list = append(list, uint8(v))
			}
		}
		slices.SortStableFunc(list, func(a, b uint8) int { return cmp.Compare(cost[a], cost[b]) })
		g.nearest[u] = list
	}
}

// bound returns a safe lower bound on the tours through just these three or more
// nodes. It stops improving it at limit, and adds its work to work.
func (g *smallGraph) bound(set uint64, limit float64, work *int64) float64 {
	var prize, size, travel float64
	for m := set; m != 0; m &= m - 1 {
		u := bits.TrailingZeros64(m)
		prize += g.prize[u]
		size += math.Abs(g.prize[u]) + g.largest
		travel += g.twoNearest(u, set) / 2
	}
	count := int64(bits.OnesCount64(set))
	*work += 15 * count
	prize += sumError * size
	if travel-prize < limit {
		bound, trees := g.ascend(set, limit+prize)
		travel = max(travel, bound)
		*work += 2 * trees * count * count
	}
	return travel - prize
}

// twoNearest returns the cost of u's two cheapest edges within the set.
func (g *smallGraph) twoNearest(u int, set uint64) float64 {
	sum, found := 0.0, false
	for _, v := range g.nearest[u] {
		if set>>v&1 != 0 {
			sum += g.cost[u][v]
			if found {
				return sum
			}
			found = true
		}
	}
	return math.Inf(1)
}

// ascend is Held and Karp's ascent toward a target for the travel through a set.
// It returns its best bound, and how many 1-trees that took.
func (g *smallGraph) ascend(set uint64, target float64) (best float64, trees int64) {
	var penalty [mostPlaces]float64
	best = math.Inf(-1)
	for trees < ascentSteps {
		bound, excess := g.oneTree(set, &penalty)
		trees++
		best = max(best, bound)
		var norm float64
		for m := set; m != 0; m &= m - 1 {
			e := float64(excess[bits.TrailingZeros64(m)])
			norm += e * e
		}
		if best >= target || norm == 0 {
			break
		}
		// The step aims past a near target, to get there, and short of a far one.
		step := min(1.5*(target-bound)+g.largest/100, g.largest/2) / norm
		for m := set; m != 0; m &= m - 1 {
			u := bits.TrailingZeros64(m)
			penalty[u] += step * float64(excess[u])
		}
	}
	return best, trees
}

// oneTree returns the bound of the cheapest tree on the set's customers with two
// edges at the depot, under penalties on degrees, and each degree less 2.
func (g *smallGraph) oneTree(set uint64, penalty *[mostPlaces]float64) (bound float64, excess [mostPlaces]int8) {
	var distance [mostPlaces]float64
	var parent [mostPlaces]uint8
	var size float64
	inf, customers := math.Inf(1), set&^1
	first, second := ranked{key: inf}, ranked{key: inf}
	for m := customers; m != 0; m &= m - 1 {
		v := bits.TrailingZeros64(m)
		distance[v], excess[v] = inf, -2
		bound -= 2 * penalty[v]
		size += 4 * (g.largest + math.Abs(penalty[v]))
		switch edge := (ranked{int32(v), g.cost[0][v] + penalty[v]}); {
		case edge.key < first.key:
			first, second = edge, first
		case edge.key < second.key:
			second = edge
		}
	}
	bound += first.key + second.key
	excess[first.item]++
	excess[second.item]++
	u := bits.TrailingZeros64(customers)
	for open := customers & (customers - 1); open != 0; open &^= 1 << u {
		next, least := 0, inf
		for m := open; m != 0; m &= m - 1 {
			v := bits.TrailingZeros64(m)
			if d := g.cost[u][v] + penalty[u] + penalty[v]; d < distance[v] {
				distance[v], parent[v] = d, uint8(u)
			}
			if distance[v] < least {
				next, least = v, distance[v]
			}
		}
		if next == 0 {
			return inf, excess
		}
		bound += least
		excess[next]++
		excess[parent[next]]++
		u = next
	}
	return bound - sumError*size, excess
}
