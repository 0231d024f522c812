package capacity

import (
	"math/rand/v2"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
)

// positive is the least flow that counts.
const positive = 1e-6

// A support is the graph of a point between its customers, in which each chain
// of whole edges is one node. A violated cut remains if there was one.
type support struct {
	groups []group
}

// A group is a node of the support. Routes enter it once.
type group struct {
	members []int
	load    float64
	hash    uint64
	ties    []bcp.Tie // to other groups
}

// hashes has a random number for each node, the same on every run.
func hashes(n int) []uint64 {
	rng, all := rand.NewPCG(1, 2), make([]uint64, n)
	for v := range all {
		all[v] = rng.Uint64()
	}
	return all
}

func (s *Separator) newSupport(point *bcp.Point) *support {
	g, ties := &support{}, point.Ties()
	groupOf := make([]int, point.N)
	for first := 1; first < point.N; first++ {
		if groupOf[first] > 0 {
			continue
		}
		members := []int{first}
		groupOf[first] = len(g.groups) + 1
		for k := 0; k < len(members); k++ {
			for _, t := range ties[members[k]] {
				if t.To > 0 && groupOf[t.To] == 0 && t.Flow > 1-positive {
					members, groupOf[t.To] = append(members, t.To), groupOf[first]
				}
			}
		}
		g.groups = append(g.groups, group{members: members})
	}
	flow := make([]float64, len(g.groups))
	for k := range g.groups {
		at := &g.groups[k]
		var others []int
		for _, v := range at.members {
			at.load += s.problem.Demand[v]
			at.hash ^= s.hashes[v]
			for _, t := range ties[v] {
				if other := groupOf[t.To] - 1; t.To > 0 {
					others = append(others, other)
					flow[other] += t.Flow
				}
			}
		}
		// What is inside beyond a chain stays as a tie to the group itself.
		flow[k] = flow[k]/2 - float64(len(at.members)-1)
		for _, other := range others {
			if flow[other] > positive {
				at.ties = append(at.ties, bcp.Tie{To: other, Flow: flow[other]})
			}
			flow[other] = 0
		}
	}
	return g
}

// A cluster is a set of groups that changes one at a time.
type cluster struct {
	*support
	in []bool
	// tie has, by group, by how much its flow to the set lowers the entries.
	tie []float64
	// entries is how often routes enter the set: |S| − x(E(S)).
	entries, load float64
	// size counts the customers.
	size int
	hash uint64
}

func (g *support) newCluster() *cluster {
	c := &cluster{support: g, in: make([]bool, len(g.groups)), tie: make([]float64, len(g.groups))}
	for k := range g.groups {
		for _, t := range g.groups[k].ties {
			if t.To == k {
				c.tie[k] = t.Flow
			}
		}
	}
	return c
}

func (c *cluster) copyFrom(other *cluster) {
	in, tie := c.in, c.tie
	*c = *other
	c.in, c.tie = append(in[:0], other.in...), append(tie[:0], other.tie...)
}

// toggle adds a group, or removes it.
func (c *cluster) toggle(k int) {
	g, sign := &c.groups[k], 1.0
	if c.in[k] {
		sign = -1
	}
	c.in[k] = !c.in[k]
	c.size += int(sign) * len(g.members)
	c.hash ^= g.hash
	c.entries += sign * (1 - c.tie[k])
	c.load += sign * g.load
	for _, t := range g.ties {
		if t.To != k {
			c.tie[t.To] += sign * t.Flow
		}
	}
}

// closest returns the group outside with the most flow to the set, or −1 if none has any.
func (c *cluster) closest() int {
	best, most := -1, positive
	for k, tie := range c.tie {
		if tie > most && !c.in[k] {
			best, most = k, tie
		}
	}
	return best
}

func (c *cluster) members() []int {
	set := make([]int, 0, c.size)
	for k, is := range c.in {
		if is {
			set = append(set, c.groups[k].members...)
		}
	}
	return set
}
