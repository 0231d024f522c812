package twoechelon

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// A group is a set of satellites. It also stands for a truck that supplies them.
type group = fleet.Group

func members(g group) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; g != 0 && yield(bits.TrailingZeros32(uint32(g))); g &= g - 1 {
		}
	}
}

// parts yields the subsets of a group but the empty one, each after its own subsets.
func parts(g group) iter.Seq[group] {
	return func(yield func(group) bool) {
		for part := -g & g; part != 0 && yield(part); part = (part - g) & g {
		}
	}
}

func size(g group) int { return bits.OnesCount32(uint32(g)) }

// tours has the cheapest tour from the depot through each group, by Held and Karp's program.
type tours struct {
	// edge has the costs among the depot, which is 0, and the satellites.
	edge [][]float64
	all  group
	// path has, at g·n+s, the cost from the depot through exactly g to its member s.
	path []float64
	// cost is that of a tour through a group and maybe more, which through has. Without
	// the triangle inequality a detour can be cheaper.
	cost    []float64
	through []group
}

func newTours(edge [][]float64) *tours {
	n := len(edge) - 1
	t := &tours{edge: edge, all: 1<<n - 1, path: make([]float64, n<<n), cost: make([]float64, 1<<n), through: make([]group, 1<<n)}
	for g := range parts(t.all) {
		for s := range members(g) {
			_, t.path[int(g)*n+s] = t.lastBefore(g&^(1<<s), 1+s)
		}
		_, t.cost[g] = t.lastBefore(g, 0)
		t.through[g] = g
	}
	for g := t.all; g > 0; g-- {
		for s := range members(t.all &^ g) {
			if more := g | 1<<s; t.cost[more] < t.cost[g]*(1-1e-14) {
				t.cost[g], t.through[g] = t.cost[more], t.through[more]
			}
		}
	}
	return t
}

// lastBefore returns the last satellite and the cost of the cheapest path through a group to a node of edge.
func (t *tours) lastBefore(g group, node int) (last int, cost float64) {
	if g == 0 {
		return -1, t.edge[0][node]
	}
	cost = math.Inf(1)
	for s := range members(g) {
		if via := t.path[int(g)*(len(t.edge)-1)+s] + t.edge[1+s][node]; via < cost {
			last, cost = s, via
		}
	}
	return last, cost
}

// stops returns the satellites of a group's tour, in order.
func (t *tours) stops(g group) (order []int) {
	for left, node := t.through[g], 0; left != 0; {
		last, _ := t.lastBefore(left, node)
		order, left, node = append(order, last), left&^(1<<last), 1+last
	}
	if order[0] > order[len(order)-1] {
		slices.Reverse(order)
	}
	return order
}

// nearest returns the least cost of a tour that touches a group.
func (t *tours) nearest(g group) float64 {
	least := math.Inf(1)
	for s := range members(g) {
		least = min(least, t.cost[1<<s])
	}
	return least
}

func (t *tours) total(trucks []group) (cost float64) {
	for _, g := range trucks {
		cost += t.cost[g]
	}
	return cost
}
