package capacity

import (
	"cmp"
	"math"
	"slices"
)

const (
	// pathViolation is by how much a 2-path cut must be violated for its set to be tried.
	pathViolation = 0.1
	// A set is tried up to mostServed customers, and counts as servable after mostOrders steps.
	mostServed, mostOrders = 20, 2000
)

// limitsTime reports whether sets of a size are tried against the windows.
func (s *Separator) limitsTime(size int) bool { return s.problem.Latest != nil && size <= mostServed }

type verdict struct {
	members  []int
	servable bool
}

// servable reports whether the windows may let a route visit all of a set without
// leaving it (Kohl, Desrosiers, Madsen, Solomon and Soumis). Types differ only
// at their depots, which it leaves out.
func (h *search) servable(members []int, hash uint64) bool {
	members = slices.Sorted(slices.Values(members))
	if known, ok := h.served.Load(hash); ok && slices.Equal(known.(verdict).members, members) {
		return known.(verdict).servable
	}
	p := h.problem
	o := ordering{Separator: h.Separator, order: slices.Clone(members), earliest: map[uint64]float64{}}
	slices.SortStableFunc(o.order, func(u, v int) int { return cmp.Compare(p.Latest[u], p.Latest[v]) })
	servable := false
	for k := 0; k < len(members) && !servable; k++ {
		servable = o.completes(1<<k, k, p.Earliest[o.order[k]])
	}
	h.work += int64(o.steps * (50 + 5*len(members)))
	h.served.Store(hash, verdict{members, servable})
	return servable
}

// An ordering searches depth first, the most urgent customers first.
type ordering struct {
	*Separator
	order []int
	// earliest has, by visited set and last place, the earliest start that has failed.
	earliest map[uint64]float64
	steps    int
}

func (o *ordering) completes(visited uint64, last int, start float64) bool {
	p, u := o.problem, o.order[last]
	o.steps++
	if visited == 1<<len(o.order)-1 || o.steps > mostOrders {
		return true
	}
	departure := start + p.Service[u]
	for k, v := range o.order {
		if visited>>k&1 == 0 && departure*(1-1e-12) > p.Latest[v] {
			return false
		}
	}
	key := visited<<8 | uint64(last)
	if failed, ok := o.earliest[key]; ok && failed <= start {
		return false
	}
	o.earliest[key] = start
	for k, v := range o.order {
		next := max(departure+p.Types[0].Time[u][v], p.Earliest[v])
		if visited>>k&1 == 0 && !math.IsInf(next, 1) && next*(1-1e-12) <= p.Latest[v] && o.completes(visited|1<<k, k, next) {
			return true
		}
	}
	return false
}
