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

// priceUnlisted prices arcs while there are too many to list, in linear memory.
// It lowers the LP's bound to one over all arcs, and reports false if it was stopped.
func (p *pricer) priceUnlisted(r *relaxation, bound float64) (float64, bool) {
	p.found = p.found[:0]
	done := p.scanArcs(r, 0, func(int32) float64 { return 0 }, func(a arc, cost float64) bool {
		bound += cost
		if cost < -priceTol && cost < p.entering.limit {
			p.found = append(p.found, a)
			p.entering.offer(int32(len(p.found)-1), cost)
		}
		return true
	})
	return bound, done
}

// listArcs makes the first catalogue, if few enough arcs can still be in a tour
// within the gap. It returns the reduced costs of those outside.
func (p *pricer) listArcs(r *relaxation, at prices, gap float64) []float64 {
	if gap > 0.6*p.listedGap && !math.IsInf(p.listedGap, 1) {
		return nil
	}
	p.listedGap = gap
	most := listedBase + listedPerNode*r.problem.N
	r.outside, p.outside = r.outside[:0], p.outside[:0]
	visitCost := func(v int32) float64 { return at.visitCost(r, v) }
	done := p.scanArcs(r, gap, visitCost, func(a arc, cost float64) bool {
		r.outside, p.outside = append(r.outside, a), append(p.outside, cost)
		return len(r.outside) <= most
	})
	if !done {
		r.outside = r.outside[:0]
		return nil
	}
	r.catalogueArcs()
	return p.outside
}

// scanArcs visits each arc outside the LP whose reduced cost, with the extra
// of both its ends, is below the limit. It reports whether it got through.
// With the nodes sorted by reach, most pairs are never looked at. Their overlap rules out most others.
func (p *pricer) scanArcs(r *relaxation, limit float64, extra func(v int32) float64, visit func(a arc, cost float64) bool) bool {
	p.sortByReach(r, extra)
	least := r.problem.LeastCost/r.unit - p.lengthDual*r.problem.LeastLength
	p.overlap.reset(r, p)
	p.districts.lay(r)
	// Each unit of distance above the least adds rate to an arc's reduced cost.
	rate := 1 / r.unit
	if r.problem.LeastCost == r.problem.GreatestCost {
		rate = -p.lengthDual
	}
	for _, u := range p.overlap.order {
		later := p.byReach[p.rank[u]+1:]
		if len(later) == 0 || least >= limit+p.reach[u]+p.reach[later[0]] {
			continue
		}
		if r.meter.stopped() {
			return false
		}
		p.overlap.moveTo(r, p, u)
		floors, district, shared := p.districts.floorsAt(u), p.districts.of, p.overlap.shared
		for _, v := range later {
			room := limit + p.reach[u] + p.reach[v]
			if least >= room {
				break
			}
			r.meter.work += 2
			room -= 2 * (shared[v] - p.overlap.slack)
			if least+rate*float64(floors[district[v]]) >= room {
				continue
			}
			p.districts.missed++
			r.meter.work += 10 + arcTermWork*int64(len(p.directed.cuts))
			if !p.tryArc(r, u, v, room, limit-extra(u)-extra(v), visit) {
				return false
			}
			if !r.problem.Symmetric && !p.tryArc(r, v, u, room, limit-extra(u)-extra(v), visit) {
				return false
			}
		}
	}
	return true
}

// tryArc visits an arc if its reduced cost is below a limit, for which its cost with its share
// of the length row must be below room. It reports whether to go on.
func (p *pricer) tryArc(r *relaxation, from, to int32, room, limit float64, visit func(a arc, cost float64) bool) bool {
	if p.lengthDual != 0 {
		room += p.lengthDual * r.problem.Length(int(from), int(to))
	}
	if r.problem.LeastCost/r.unit >= room {
		return true
	}
	a, ok := r.newArc(from, to)
	if !ok || a.cost >= room {
		return true
	}
	cost := p.reducedCost(r, &a)
	return cost >= limit || r.findColumn(a.from, a.to) >= 0 || visit(a, cost)
}

func (p *pricer) sortByReach(r *relaxation, extra func(v int32) float64) {
	for _, v := range r.alive {
		reach := max(p.outDual[v], p.inDual[v]) - extra(v)
		for k, word := range p.tollsAt(r, v) {
			for ; word != 0; word &= word - 1 {
				reach += p.tolls[k<<6+bits.TrailingZeros64(word)].dual
			}
		}
		if len(p.directed.cuts) > 0 {
			reach = math.Inf(1)
		}
		p.reach[v] = reach
	}
	p.byReach = append(p.byReach[:0], r.alive...)
	slices.SortFunc(p.byReach, func(a, b int32) int { return cmp.Or(cmp.Compare(p.reach[b], p.reach[a]), int(a-b)) })
	for k, v := range p.byReach {
		p.rank[v] = int32(k)
	}
}
