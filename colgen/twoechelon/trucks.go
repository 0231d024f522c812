package twoechelon

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/maxflow"
)

// roundoff is the share by which a sum of loads may pass a limit.
const roundoff = 1e-12

// loadsFor returns how many vehicles an amount fills.
func loadsFor(amount, capacity float64) int {
	return int(min(math.Ceil(amount/capacity*(1-roundoff)), math.MaxInt32))
}

// trucks is the first echelon. By max-flow min-cut, some trucks can deliver the loads l
// exactly if for every group S the number u_S of those that touch S is at least ⌈l(S)/Q⌉.
type trucks struct {
	*tours
	capacity float64
	// Some best solution has between fewest and most.
	fewest, most int
}

func newTrucks(in *Instance, edge [][]float64) *trucks {
	t := &trucks{tours: newTours(edge), capacity: in.Trucks.Capacity, fewest: loadsFor(in.demand(), in.Trucks.Capacity)}
	// The deliveries can be made a forest, with one truck at most in each tree that is not full.
	t.most = t.fewest - 1 + len(in.Satellites)
	if in.Trucks.Count > 0 {
		t.most = min(t.most, in.Trucks.Count)
	}
	return t
}

// needs has the least u_S for the subsets S of the satellites that have a load.
type needs struct {
	open  group
	count []int
}

func (t *trucks) needsOf(loads []float64) needs {
	var n needs
	for s, load := range loads {
		if load > 0 {
			n.open |= 1 << s
		}
	}
	n.count = make([]int, n.open+1)
	for g := range parts(n.open) {
		n.count[g] = loadsFor(sumOver(g, loads), t.capacity)
	}
	return n
}

func sumOver(g group, values []float64) (sum float64) {
	for s := range members(g) {
		sum += values[s]
	}
	return sum
}

// touching returns u_S.
func touching(fleet []group, set group) (count int) {
	for _, g := range fleet {
		if g&set != 0 {
			count++
		}
	}
	return count
}

func union(fleet []group) (all group) {
	for _, g := range fleet {
		all |= g
	}
	return all
}

func (n needs) metBy(fleet []group) bool {
	if n.open&^union(fleet) != 0 {
		return false
	}
	for g := range parts(n.open) {
		if touching(fleet, g) < n.count[g] {
			return false
		}
	}
	return true
}

// neighbours calls visit with the fleets that differ a little from a sorted one. Each is sorted, and reused.
func (t *trucks) neighbours(fleet []group, visit func([]group)) {
	var next []group
	try := func(change func()) {
		next = append(next[:0], fleet...)
		change()
		next = slices.DeleteFunc(next, func(g group) bool { return g == 0 })
		slices.Sort(next)
		if len(next) >= t.fewest && len(next) <= t.most {
			visit(next)
		}
	}
	for k, g := range fleet {
		if k > 0 && g == fleet[k-1] {
			continue
		}
		for s := range members(t.all) {
			try(func() { next[k] ^= 1 << s })
			for out := range members(g) {
				if !g.Has(s) {
					try(func() { next[k] ^= 1<<s | 1<<out })
				}
			}
		}
		for other := k + 1; other < len(fleet); other++ {
			if fleet[other] != fleet[other-1] {
				try(func() { next[k], next[other] = 0, g|fleet[other] })
			}
		}
		for s := range members(g) {
			try(func() { next[k], next = g&^(1<<s), append(next, 1<<s) })
		}
	}
	for s := range members(t.all) {
		try(func() { next = append(next, 1<<s) })
		for out := range members(union(fleet) &^ (1 << s)) {
			try(func() { replace(next, out, s) })
		}
	}
}

func replace(fleet []group, out, in int) {
	for k, g := range fleet {
		if g.Has(out) {
			fleet[k] = g&^(1<<out) | 1<<in
		}
	}
}

// improve returns trucks that meet some needs, and are no dearer than the given ones if those do.
func (t *trucks) improve(fleet []group, n needs) []group {
	if len(fleet) > t.most || !n.metBy(fleet) {
		fleet = slices.Repeat([]group{n.open}, n.count[n.open])
	}
	best := slices.Sorted(slices.Values(fleet))
	for least, before := t.total(best), math.Inf(1); least < before; {
		before = least
		t.neighbours(best, func(other []group) {
			if cost := t.total(other); cost < least*(1-roundoff) && n.metBy(other) {
				best, least = slices.Clone(other), cost
			}
		})
	}
	return best
}

// deliver returns the tours and amounts of trucks that can bring the loads, from one maximum flow.
func (t *trucks) deliver(fleet []group, loads []float64) []Truck {
	var g maxflow.Network
	source, sink := len(loads)+len(fleet), len(loads)+len(fleet)+1
	g.Reset(sink + 1)
	for s, load := range loads {
		g.AddArc(s, sink, load, 0)
	}
	out, arcs := make([]Truck, len(fleet)), make([][]int, len(fleet))
	for k, truck := range fleet {
		g.AddArc(source, len(loads)+k, t.capacity, 0)
		out[k].Satellites = t.stops(truck)
		for _, s := range out[k].Satellites {
			arcs[k] = append(arcs[k], g.AddArc(len(loads)+k, s, loads[s], 0))
		}
	}
	g.Augment(source, sink, math.Inf(1))
	for k := range out {
		for _, arc := range arcs[k] {
			out[k].Amounts = append(out[k].Amounts, max(0, g.Flow(arc)))
		}
	}
	return out
}
