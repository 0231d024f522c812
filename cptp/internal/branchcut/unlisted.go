package branchcut

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Arcs are listed once there are at most listedBase + listedPerNode·N left.
const (
	listedBase    = 40000
	listedPerNode = 40
)

// unlisted prices arcs while there are too many to list, in linear memory.
type unlisted struct {
	// reach bounds, by node, what the duals take off an arc's cost at that end.
	reach   []float64
	byReach []int32
	found   []arc
	// listedGap is the gap at the last attempt to list the arcs.
	listedGap float64
}

// priceUnlisted is price without a catalogue.
func (w *worker) priceUnlisted() bool {
	w.found = w.found[:0]
	return w.scanArcs(0, func(int32) float64 { return 0 }, func(a arc, cost float64) bool {
		if w.bound += cost; cost < -priceTol && cost < w.entering.limit {
			w.found = append(w.found, a)
			w.entering.offer(int32(len(w.found)-1), cost)
		}
		return true
	})
}

// listArcs makes the first catalogue, if few enough arcs can still be in a tour
// within the gap.
func (w *worker) listArcs(gap float64) {
	if gap > 0.6*w.listedGap && !math.IsInf(w.listedGap, 1) {
		return
	}
	w.listedGap = gap
	most := listedBase + listedPerNode*w.problem.N
	w.outside, w.outsideCost = w.outside[:0], w.outsideCost[:0]
	if w.scanArcs(gap, w.visitCost, func(a arc, cost float64) bool {
		w.outside, w.outsideCost = append(w.outside, a), append(w.outsideCost, cost)
		return len(w.outside) <= most
	}) {
		w.catalogueArcs()
	} else {
		w.outside = w.outside[:0]
	}
}

// scanArcs visits each arc outside the LP whose reduced cost, with the extra
// of both its ends, is below the limit. It reports whether it got through.
// With the nodes sorted by reach, most pairs are never looked at.
func (w *worker) scanArcs(limit float64, extra func(v int32) float64, visit func(a arc, cost float64) bool) bool {
	w.sortByReach(extra)
	least := w.problem.LeastCost/w.unit - w.lengthDual*w.problem.LeastLength
	for k, u := range w.byReach {
		if w.stopped() {
			return false
		}
		for _, v := range w.byReach[k+1:] {
			room := limit + w.reach[u] + w.reach[v]
			if least >= room {
				break
			}
			w.work += 10
			for _, ends := range [2][2]int32{{u, v}, {v, u}} {
				a, ok := w.newArc(ends[0], ends[1])
				if ok && a.cost-w.lengthDual*w.problem.LeastLength < room {
					cost := w.reducedCost(&a)
					if cost+extra(u)+extra(v) < limit && w.findColumn(a.from, a.to) < 0 && !visit(a, cost) {
						return false
					}
				}
				if w.problem.Symmetric {
					break
				}
			}
		}
	}
	return true
}

func (w *worker) sortByReach(extra func(v int32) float64) {
	for _, v := range w.alive {
		reach := max(w.outDual[v], w.inDual[v]) - extra(v)
		for k, word := range w.tollsAt(v) {
			for ; word != 0; word &= word - 1 {
				reach += w.tolls[k<<6+bits.TrailingZeros64(word)].dual
			}
		}
		w.reach[v] = reach
	}
	w.byReach = append(w.byReach[:0], w.alive...)
	slices.SortFunc(w.byReach, func(a, b int32) int { return cmp.Or(cmp.Compare(w.reach[b], w.reach[a]), int(a-b)) })
}
