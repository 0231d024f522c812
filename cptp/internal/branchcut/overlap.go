package branchcut

import (
	"math/bits"
	"slices"
)

// An overlap has, for one node at a time, the duals of the toll sets that it shares with each
// other node. An arc earns a set's dual only if the set has just one of its ends. Nested sets
// share much, and nodes in the same sets follow each other, so moving on is cheap.
type overlap struct {
	// order has the living nodes, by the sets that hold them.
	order []int32
	// shared is by node, and is too high by at most slack.
	shared []float64
	slack  float64
	held   []uint64
}

func (o *overlap) reset(r *relaxation, p *pricer) {
	o.order = append(o.order[:0], r.alive...)
	slices.SortStableFunc(o.order, func(u, v int32) int { return slices.Compare(p.tollsAt(r, u), p.tollsAt(r, v)) })
	o.shared, o.held = append(o.shared[:0], p.zeros...), append(o.held[:0], make([]uint64, p.tollWords)...)
	o.slack = 0
	for _, t := range p.tolls {
		o.slack += 1e-15 * t.dual * float64(len(r.alive)*len(p.tolls))
	}
}

// moveTo makes it that of a node.
func (o *overlap) moveTo(r *relaxation, p *pricer, u int32) {
	for k, word := range p.tollsAt(r, u) {
		for changed := word ^ o.held[k]; changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros64(changed)
			t := &p.tolls[k<<6+bit]
			dual := t.dual
			if word>>bit&1 == 0 {
				dual = -dual
			}
			for _, v := range t.members {
				o.shared[v] += dual
			}
			r.meter.work += int64(len(t.members))
		}
		o.held[k] = word
	}
}
