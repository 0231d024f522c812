package branchcut

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/separation"
)

const (
	// Clusters are looked for once a search has had clusterRounds rounds of cuts.
	clusterRounds = 8
	// A cluster has leastCluster nodes or more, and its way out is apart times its longest link.
	leastCluster, apart = 4, 1.5
	// A cluster is undecided if its visits, times the part of the way to it that is not paid, are undecidedShare of all,
	// and leastEntered of that way is paid.
	undecidedShare, leastEntered = 0.02, 0.05
)

// clusters are the groups of nodes that lie well apart from all others, by single linkage. The LP pays a part
// of the way to one for a part of all its prizes. Minimum cuts find ragged parts of it, which the next LP sidesteps.
type clusters struct {
	rounds int
	// sets has each as the cut that enters it. One that holds the depot is replaced by the rest.
	sets []*cut
	// undecided says that the last solution entered a cluster in part that had a good share of its visits.
	undecided bool
}

type link struct {
	u, v   int32
	length float64
}

// spanningTree is Prim's algorithm on the living nodes.
func spanningTree(r *relaxation) []link {
	distance := r.distance()
	links := make([]link, 0, len(r.alive))
	for _, v := range r.alive[1:] {
		links = append(links, link{0, v, math.Inf(1)})
	}
	for k, last := 0, int32(0); k < len(links) && !r.meter.stopped(); k++ {
		for j := k; j < len(links); j++ {
			l := &links[j]
			if d := distance(int(last), int(l.v)); d < l.length {
				l.u, l.length = last, d
			}
			if l.length < links[k].length {
				*l, links[k] = links[k], *l
			}
		}
		last = links[k].v
	}
	r.meter.work += 4 * int64(len(links)) * int64(len(links))
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.length, b.length) })
	return links
}

func (c *clusters) find(r *relaxation) {
	type group struct {
		members []int
		longest float64
	}
	of := make([]*group, r.problem.N)
	for _, v := range r.alive {
		of[v] = &group{members: []int{int(v)}}
	}
	for _, l := range spanningTree(r) {
		a, b := of[l.u], of[l.v]
		for _, g := range [...]*group{a, b} {
			if len(g.members) >= leastCluster && l.length > apart*g.longest {
				c.add(r, g.members, g == of[0])
			}
		}
		if len(a.members) < len(b.members) {
			a, b = b, a
		}
		a.members, a.longest = append(a.members, b.members...), l.length
		for _, v := range b.members {
			of[v] = a
		}
	}
}

func (c *clusters) add(r *relaxation, members []int, hasDepot bool) {
	set := slices.Sorted(slices.Values(members))
	if hasDepot {
		inside := set
		set = nil
		for v := range r.problem.N {
			if _, found := slices.BinarySearch(inside, v); !found {
				set = append(set, v)
			}
		}
	}
	c.sets = append(c.sets, enterCut(r.problem.N, set))
}

// entries returns x(δ(S))/2 for a cluster, and its most visited node.
func entries(set *cut, point *separation.Point) (times float64, top int) {
	top = slices.MaxFunc(set.Sets[0], func(u, v int) int { return cmp.Compare(point.Y[u], point.Y[v]) })
	inside := set.members[0]
	for _, e := range point.Edges {
		if inside.has(int32(e.U)) != inside.has(int32(e.V)) {
			times += e.X / 2
		}
	}
	return times, top
}

// unpaid returns a cluster's visits, times the part of the way to it that is not paid.
func unpaid(set *cut, point *separation.Point, times float64) (visits float64) {
	for _, v := range set.Sets[0] {
		visits += point.Y[v]
	}
	return visits * (1 - times)
}

// separate proposes the violated subtour cuts of the clusters.
func (c *clusters) separate(rd *round) {
	c.rounds++
	if c.rounds == clusterRounds {
		c.find(rd.relaxation)
	}
	var visits float64
	for _, v := range rd.relaxation.alive {
		visits += rd.point.Y[v]
	}
	c.undecided = false
	for _, set := range c.sets {
		rd.relaxation.meter.work += int64(3 * (len(set.Sets[0]) + len(rd.point.Edges)))
		times, top := entries(set, rd.point)
		c.undecided = c.undecided || times > leastEntered && unpaid(set, rd.point, times) >= undecidedShare*visits
		if 2*(rd.point.Y[top]-times) > rd.minViolation {
			rd.proposeSubtour(set.Sets[0], top)
		}
	}
}
