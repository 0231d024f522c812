package fleettest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/cptp"
)

// AddSets gives an instance up to four edge sets, which overlap. They are permits, of which
// an edge needs all or any, or discounts, or some of each.
func AddSets(inst *cptp.Instance, seed uint64) {
	d := draw{Rand: rand.New(rand.NewPCG(seed, 11)), inst: inst}
	inst.AnyEdgeSet = d.oneIn(2)
	discounts, rarity := d.IntN(3), 2+d.IntN(3)
	size := math.Abs(min(inst.Cost(0, len(inst.Nodes)-1), 50)) + 2
	for range 1 + d.IntN(4) {
		set := cptp.EdgeSet{Cost: d.whole(0, int(size))}
		if discounts == 2 || discounts == 1 && d.oneIn(2) {
			set.Discount = d.whole(1, 4) / 4
		}
		for u := range inst.Nodes {
			for v := range u {
				if d.oneIn(rarity) && !math.IsInf(min(inst.Time(u, v), inst.Time(v, u)), 1) {
					set.Edges = append(set.Edges, [2]int{u, v})
				}
			}
		}
		if set.Edges != nil {
			inst.EdgeSets = append(inst.EdgeSets, set)
		}
	}
}

// OptimumWithSets tries every choice of edge sets. The rules must not be pyramidal.
func OptimumWithSets(inst *cptp.Instance, rules fleet.Rules) float64 {
	optimum := math.Inf(1)
	for choice := range 1 << len(inst.EdgeSets) {
		var price float64
		for r, set := range inst.EdgeSets {
			price += set.Cost * float64(choice>>r&1)
		}
		optimum = min(optimum, price+Optimum(fleet.New(Buying(inst, choice), rules)))
	}
	return optimum
}

// Buying returns the instance without sets that is left once those of some bits are bought.
func Buying(inst *cptp.Instance, choice int) *cptp.Instance {
	plain, n := *inst, len(inst.Nodes)
	plain.EdgeSets, plain.Speed, plain.Costs, plain.Times = nil, 0, make([][]float64, n), make([][]float64, n)
	for u := range n {
		for v := range n {
			cost, time := inst.Cost(u, v), inst.Time(u, v)
			if open, discount := terms(inst, choice, u, v); !open {
				cost, time = math.Inf(1), math.Inf(1)
			} else if cost > 0 && !math.IsInf(cost, 1) {
				cost -= discount * cost
			}
			plain.Costs[u], plain.Times[u] = append(plain.Costs[u], cost), append(plain.Times[u], time)
		}
	}
	return &plain
}

func terms(inst *cptp.Instance, choice, u, v int) (open bool, discount float64) {
	var has, lacks bool
	for r, set := range inst.EdgeSets {
		switch bought := choice>>r&1 == 1; {
		case !slices.Contains(set.Edges, [2]int{u, v}) && !slices.Contains(set.Edges, [2]int{v, u}):
		case set.Discount == 0:
			has, lacks = has || bought, lacks || !bought
		case bought:
			discount = max(discount, set.Discount)
		}
	}
	return !lacks || has && inst.AnyEdgeSet, discount
}
