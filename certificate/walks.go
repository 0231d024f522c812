package certificate

import "slices"

// mostCells limits the living nodes times the levels of a table of walks.
const mostCells = 1 << 19

// An ending has the least cost of a walk to a node, and the least of those that come from another node than that one does.
type ending struct {
	best, other fixed
	from        int
}

func (e *ending) notFrom(v int) fixed {
	if e.from == v {
		return e.other
	}
	return e.best
}

// A step is an edge as the node at its end sees it.
type step struct {
	from int
	cost fixed
}

// walks bounds a tour by the walks within a knapsack, which may repeat a customer but never turn straight back.
// A penalty π ≥ 0 adds π·(y − 1) to the value, which is never positive for a tour.
func (c *checker) walks() {
	s, threshold := c.at, below(c.number())
	weight, limit := c.knapsack()
	levels, constant, visit := int(limit), c.offset, make([]fixed, c.n)
	for v := 1; v < c.n; v++ {
		visit[v] = below(-c.prize[v])
		require(weight[v] > 0 || s.states[v] == dead, "a living customer has no weight")
	}
	for c.more() {
		v, penalty := c.index(1, c.n), below(c.number()).positive()
		visit[v], constant = visit[v].plus(penalty), constant.minus(penalty)
	}
	into, outOf := make([][]step, c.n), make([][]step, c.n)
	if !c.directed {
		outOf = into
	}
	require(len(s.edges) <= 4*mostCells, "walks are limited to %d edges", 4*mostCells)
	costs := make([]fixed, len(s.edges))
	for k, e := range s.edges {
		cost, _, _ := c.arc(int(e.from), int(e.to))
		costs[k] = below(cost)
		into[e.to], outOf[e.from] = append(into[e.to], step{int(e.from), costs[k]}), append(outOf[e.from], step{int(e.to), costs[k]})
	}
	there := cheapestWalks(s, into, weight, visit, levels)
	back := there
	if c.directed {
		back = cheapestWalks(s, outOf, weight, visit, levels)
	}
	closing := never
	for _, last := range into[0] {
		closing = closing.min(there[last.from][levels].notFrom(0).plus(last.cost))
	}
	s.bound = s.bound.max(closing.plus(constant))
	// A tour through an edge is a walk to it and a walk back, which share the levels. In the undirected case its reverse is a tour too.
	s.sift(func(k int, e *edge) bool {
		u, v := int(e.from), int(e.to)
		return joins(there[u], back[v], u, v, threshold.minus(constant).minus(costs[k])) || !c.discard(threshold, threshold)
	})
	c.propagate(s)
}

// cheapestWalks returns, by last node and by the most that their weights may add up to, the walks from the depot.
func cheapestWalks(s *subproblem, into [][]step, weight []float64, visit []fixed, levels int) [][]ending {
	table, cells := make([][]ending, len(into)), 0
	for v := range table {
		if s.states[v] == dead {
			continue
		}
		cells += levels + 1
		require(cells <= mostCells, "walks are limited to %d nodes times levels", mostCells)
		table[v] = slices.Repeat([]ending{{never, never, -1}}, levels+1)
	}
	for q := range levels + 1 {
		table[0][q].best = fixed{}
		for v := 1; v < len(table); v++ {
			if table[v] == nil || int(weight[v]) > q {
				continue
			}
			e, before := ending{never, never, -1}, q-int(weight[v])
			for _, in := range into[v] {
				if cost := table[in.from][before].notFrom(v).plus(in.cost); cost.less(e.best) {
					e = ending{cost, e.best, in.from}
				} else {
					e.other = e.other.min(cost)
				}
			}
			table[v][q] = ending{e.best.plus(visit[v]), e.other.plus(visit[v]), e.from}
		}
	}
	return table
}

// joins reports whether a walk to u and one back from v cost less than the room, under some split of the levels.
// More levels never cost more, so the ends of a range of splits bound it all.
func joins(there, back []ending, u, v int, room fixed) bool {
	last := len(there) - 1
	switch {
	case !there[last].notFrom(v).plus(back[last].notFrom(u)).less(room):
		return false
	case last == 0:
		return true
	}
	half := len(there) / 2
	return joins(there[:half], back[len(back)-half:], u, v, room) || joins(there[half:], back[:len(back)-half], u, v, room)
}
