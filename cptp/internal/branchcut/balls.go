package branchcut

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/separation"
)

const (
	// A sweep gives at most one cut for each of ballShells equal shares of the nodes.
	ballShells = 20
	// Sweeps start from the depot, and from ballCentres nodes of violated sets that hold leastBall nodes or more.
	ballCentres, leastBall = 1, 10
	ballViolation          = 0.05
)

// balls finds subtour cuts whose sets are all nodes within some distance of a centre, or all beyond it. The LP only
// pays for a long way once it crosses a whole series of nested sets, and minimum cuts give one of them a round.
type balls struct {
	centres shortlist
	order   []ranked // the living nodes, by distance
	place   []int32  // by node
	// By place k, for the cut between the first k+1 nodes and the rest: x across it, and the most visited node on the side without the depot.
	across []float64
	top    []int32
}

// separate sweeps around the depot and the anchors of the round's most violated large sets.
func (b *balls) separate(rd *round) {
	b.centres.reset(ballCentres)
	large := false
	for _, c := range rd.cuts {
		if c.Cut.Family == separation.GSEC && len(c.Sets[0]) >= leastBall {
			large = true
			b.centres.offer(int32(c.Cut.Nodes[0]), c.slack(rd.point)*float64(len(c.Sets[0])))
		}
	}
	if !large {
		return
	}
	b.sweep(rd, 0)
	for _, centre := range b.centres.best() {
		b.sweep(rd, centre.item)
	}
}

func (b *balls) sweep(rd *round, centre int32) {
	b.sortNodes(rd.relaxation, centre)
	b.measure(rd.point)
	cuts := len(b.order) - 1
	for shell := range ballShells {
		best, most := -1, ballViolation
		for k := shell * cuts / ballShells; k < (shell+1)*cuts/ballShells; k++ {
			if violation := 2*rd.point.Y[b.top[k]] - b.across[k]; violation > most {
				best, most = k, violation
			}
		}
		if best >= 0 {
			rd.proposeSubtour(b.side(rd.relaxation, best), int(b.top[best]))
		}
	}
	rd.relaxation.meter.work += int64(100*len(b.order) + 5*len(rd.point.Edges))
}

func (b *balls) sortNodes(r *relaxation, centre int32) {
	distance := r.distance()
	b.order = append(b.order[:0], ranked{item: centre})
	for _, v := range r.alive {
		if v != centre {
			b.order = append(b.order, ranked{item: v, key: distance(int(centre), int(v))})
		}
	}
	slices.SortFunc(b.order[1:], func(u, v ranked) int { return cmp.Or(cmp.Compare(u.key, v.key), int(u.item-v.item)) })
	b.place = slices.Grow(b.place[:0], r.problem.N)[:r.problem.N]
	for k, v := range b.order {
		b.place[v.item] = int32(k)
	}
}

func (b *balls) measure(point *separation.Point) {
	n := len(b.order)
	b.across, b.top = append(b.across[:0], make([]float64, n)...), slices.Grow(b.top[:0], n)[:n]
	for _, e := range point.Edges {
		b.across[min(b.place[e.U], b.place[e.V])] += e.X
		b.across[max(b.place[e.U], b.place[e.V])] -= e.X
	}
	for k := 1; k < n; k++ {
		b.across[k] += b.across[k-1]
	}
	higher := func(top, v int32) int32 {
		if point.Y[v] > point.Y[top]+integralTol {
			return v
		}
		return top
	}
	depot := int(b.place[0])
	for k, top := 0, b.order[0].item; k < depot; k++ {
		top = higher(top, b.order[k].item)
		b.top[k] = top
	}
	for k, top := n-2, b.order[n-1].item; k >= depot; k-- {
		top = higher(top, b.order[k+1].item)
		b.top[k] = top
	}
}

// side returns the side without the depot of the cut after place k.
func (b *balls) side(r *relaxation, k int) (set []int) {
	far := k >= int(b.place[0])
	for _, v := range r.alive {
		if int(b.place[v]) > k == far {
			set = append(set, int(v))
		}
	}
	return set
}
