package branchcut

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

const (
	// A window is narrow if a mean demand is leastNarrowness times as wide.
	leastNarrowness = 32
	// A node may screen setsPerNarrowness sets for each such time, up to mostSets.
	setsPerNarrowness, mostSets = 256, 1 << 17
	// mostItems is the most free customers whose sets are listed: 20 MB.
	mostItems = 36
	// mostPackings is the most children of a node.
	mostPackings = 256
	// wasteShare is the part of all work that may go into listings that are given up.
	wasteShare = 0.25
	// stepWork is the work of one step of a subsetLister.
	stepWork = 8
)

// A packing is a set of customers for a tour, with a bound in the LP's units.
type packing struct {
	customers []int
	bound     float64
}

// A packer splits a node into its customer sets, where only a narrow window of
// loads can beat the cutoff: under a least load near the capacity, or when prizes
// grow with demands. An LP meets any window with one fractional customer, so
// branching would search for subset sums, in a tree that grows with the digits of
// the demands. Listing gets quicker as the window narrows.
type packer struct {
	items  []item
	lister subsetLister
	graph  *smallGraph
	wasted int64
}

// run returns all customer sets that a tour below the cutoff may have, the most
// promising first. It reports false if the window is wide, or the sets too many.
// The LP's duals must be those of the prices.
func (k *packer) run(r *relaxation, p prices, cutoff float64) ([]packing, bool) {
	if r.loadRow.index < 0 || r.catalogue == nil || len(r.alive) > mostPlaces || float64(k.wasted) > wasteShare*float64(r.work()) {
		return nil, false
	}
	gap := cutoff - p.bound
	fixed := k.listItems(r, p)
	w := loadWindow(r, gap)
	w.least -= fixed.load
	w.most -= fixed.load
	budget := k.budget(w, r.problem.WholeDemands)
	if budget == 0 {
		return nil, false
	}
	before := r.meter.work
	packings, ok := k.screen(r, fixed.members, w, gap, cutoff, 4*budget)
	if !ok {
		k.wasted += r.meter.work - before
		return nil, false
	}
	slices.SortStableFunc(packings, func(a, b packing) int { return cmp.Compare(a.bound, b.bound) })
	return packings, true
}

// listItems makes items of the free customers, with their reduced costs, and
// returns the set of the required nodes.
func (k *packer) listItems(r *relaxation, p prices) (fixed subset) {
	k.items = k.items[:0]
	for place, v := range r.alive {
		s := subset{1 << place, r.problem.Demand[v], p.visitCost(r, v)}
		if r.state[v] == required {
			fixed = fixed.with(s)
		} else {
			k.items = append(k.items, item{in: s, out: max(0, -p.reduced[r.yColumn[v]])})
		}
	}
	return fixed
}

// loadWindow returns the loads of the tours within a gap of the LP's bound. Each
// unit of load away from the limit that binds costs the load row's dual.
func loadWindow(r *relaxation, gap float64) window {
	w := window{-model.Loosen(-r.problem.MinLoad), model.Loosen(r.problem.Capacity)}
	switch dual := r.lp.Duals()[r.loadRow.index] / r.loadRow.scale; {
	case dual < 0:
		w.least = max(w.least, -model.Loosen(-w.most)-model.Loosen(-gap/dual))
	case dual > 0 && !r.loadRow.clipped:
		w.most = min(w.most, model.Loosen(w.least+gap/dual))
	}
	return w
}

// budget returns how many sets are worth screening, or 0 if branching is the better way.
func (k *packer) budget(w window, whole bool) int {
	n := len(k.items)
	if n == 0 || n > mostItems {
		return 0
	}
	if whole {
		w = window{math.Ceil(w.least) - 0.5, math.Floor(w.most) + 0.5}
		w.least = min(w.least, w.most-1)
	}
	var total float64
	for _, it := range k.items {
		total += it.in.load
	}
	narrowness := total / float64(n) / (w.most - w.least)
	budget := min(setsPerNarrowness*narrowness, mostSets)
	if narrowness >= leastNarrowness && w.expected(k.items) <= budget && math.Exp2(float64(n)/2) <= 2*budget {
		return int(budget)
	}
	return 0
}

// screen bounds each set in the window, and keeps those below the cutoff. It gives
// up, and reports false, after most sets.
func (k *packer) screen(r *relaxation, fixed uint64, w window, gap, cutoff float64, most int) (packings []packing, ok bool) {
	if k.graph == nil {
		k.graph = new(smallGraph)
	}
	k.graph.load(r)
	var steps int64
	defer func() { r.meter.work += stepWork * steps }()
	for s := range k.lister.within(k.items, w, gap, &steps) {
		most--
		if most < 0 || len(packings) > mostPackings || most%1024 == 0 && r.meter.stopped() {
			return nil, false
		}
		set := fixed | s.members
		if bits.OnesCount64(set) < 3 {
			continue
		}
		if bound := k.graph.bound(set, cutoff, &r.meter.work); bound < cutoff {
			if customers := customersAt(r, set); r.problem.Admits(customers) {
				packings = append(packings, packing{customers, bound})
			}
		}
	}
	return packings, true
}

// customersAt returns, sorted, the customers at a set of places among the living nodes.
func customersAt(r *relaxation, set uint64) (customers []int) {
	for m := set &^ 1; m != 0; m &= m - 1 {
		customers = append(customers, int(r.alive[bits.TrailingZeros64(m)]))
	}
	slices.Sort(customers)
	return customers
}
