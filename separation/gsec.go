package separation

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// gsecRow builds the generalized subtour elimination constraint
//
//	x(δ(S)) ≥ 2y_i,  i ∈ S ⊆ N.
func gsecRow(_ *Problem, c Cut) (q Inequality, err error) {
	if c.Sets[0][0] == 0 {
		return q, errDepot
	}
	if len(c.Nodes) != 1 || !contains(c.Sets[0], c.Nodes[0]) {
		return q, errors.New("it needs one node, in its set")
	}
	return Inequality{Sets: c.Sets, Terms: []Term{{c.Nodes[0], -2}}}, nil
}

type gsecScratch struct {
	degree, y       []float64 // of the groups of a pass of shrinking
	order, side     []int
	covered, inside marks
}

// gsec is exact. It shrinks the support, takes the components, and runs at
// most one flow from each remaining node.
func (s *Separator) gsec() {
	g := s.shrinkSafely()
	sc := &s.gsecs
	sc.covered.reset(g.len())
	parts := s.split.whole(g, 0, math.Inf(1))
	for k := 1; k < parts.len(); k++ {
		s.tryGSEC(g, parts.at(k))
	}
	if len(parts.at(0)) > 2 {
		sc.orderNodes(g)
		s.gsecFlows(g)
	}
}

// orderNodes lists the customers of the depot's component by decreasing y.
// Ties are in depth-first order: each flow then starts next to the last one,
// and takes over its way round the tour in place of searching for another.
func (sc *gsecScratch) orderNodes(g *graph) {
	sc.order = sc.order[:0]
	sc.inside.reset(g.len())
	sc.descend(g, 0)
	slices.SortStableFunc(sc.order, func(a, b int) int {
		return cmp.Compare(int(g.y[b]/tight+0.5), int(g.y[a]/tight+0.5))
	})
}

func (sc *gsecScratch) descend(g *graph, v int) {
	sc.inside.add(v)
	for _, l := range g.at(v) {
		if !sc.inside.has(l.to) {
			sc.order = append(sc.order, l.to)
			sc.descend(g, l.to)
		}
	}
}

// gsecFlows cuts each node of order from the depot, by decreasing y. Sets that
// hold an earlier node were settled by that node's flow, so it is then joined
// to the depot. That keeps later flows short, and lets them start from the
// flow that is there: it crosses no remaining set on balance.
func (s *Separator) gsecFlows(g *graph) {
	sc, net := &s.gsecs, &s.net
	g.network(net, 0)
	for _, v := range sc.order {
		need := 2*g.y[v] - s.threshold
		if need <= 0 || s.stopped() {
			return
		}
		if sc.covered.has(v) {
			continue
		}
		if net.Augment(v, 0, need) < need {
			sc.side = net.MinSourceSide(v, sc.side[:0])
			if s.tryGSEC(g, sc.side) {
				sc.covered.addAll(sc.side)
			}
			// With v in front, the first component of the far side is v's.
			sc.side = net.MaxSourceSide(0, sc.side[:1])
			s.tryGSEC(g, s.split.components(g, sc.side).at(0))
		}
		net.AddArc(v, 0, math.Inf(1), 0)
	}
}

// tryGSEC keeps the strongest cut of a set of g, and reports whether it is violated.
func (s *Separator) tryGSEC(g *graph, set []int) bool {
	top := g.top(set)
	violation := 2*g.y[top] - g.boundary(set, &s.gsecs.inside)
	if !s.violated(violation) {
		return false
	}
	s.members = g.expand(s.members, set)
	if s.firstTime(setHash(s.members)) {
		c := s.draft()
		s.addSet(c, s.members)
		c.Nodes = append(c.Nodes, s.ids[g.key[top]])
		s.keep(violation)
		s.meet(s.members)
	}
	return true
}

// shrinkSafely contracts the support as far as it can without losing the most
// violated set, and keeps the cuts of the groups that it forms on the way.
func (s *Separator) shrinkSafely() *graph {
	g := &s.support
	for {
		merges := s.mergeSafely(g)
		if merges == 0 {
			return g
		}
		g = s.shrink.contract()
		for v := 1; v < g.len(); v++ {
			if s.violated(2*g.y[v] - g.degree[v]) {
				s.tryGSEC(g, []int{v})
			}
		}
		// A pass that gains little costs more than the flows that it saves.
		if merges*16 < g.len() || s.stopped() {
			return g
		}
	}
}

// mergeSafely makes one pass over the edges between customers and counts its
// merges. Edges not passed yet make it overstate a group's degree and
// understate the x between two, and both errors only forbid merges.
func (s *Separator) mergeSafely(g *graph) (merges int) {
	sc, sh := &s.gsecs, &s.shrink
	sc.degree, sc.y = append(sc.degree[:0], g.degree...), append(sc.y[:0], g.y...)
	sh.begin(g)
	for u := 1; u < g.len(); u++ {
		for _, l := range g.at(u) {
			if l.to < u {
				continue
			}
			a, b := sh.find(u), sh.find(l.to)
			if a == b {
				sc.degree[a] -= 2 * l.x
			} else if sc.follows(a, b, l.x) || sc.follows(b, a, l.x) {
				leader := sh.merge(a, b)
				sc.degree[leader] = sc.degree[a] + sc.degree[b] - 2*l.x
				sc.y[leader] = max(sc.y[a], sc.y[b])
				merges++
			}
		}
	}
	return merges
}

// follows reports whether some most violated set keeps u with v, given x
// between them. By the first condition, moving u to v's side never lengthens a
// boundary. That only hurts a set that owes its right side to u, and by the
// second, such a set loses nothing by taking in v. At two single nodes both
// say x = y_u.
func (sc *gsecScratch) follows(u, v int, x float64) bool {
	return 2*x >= sc.degree[u]-tight && sc.degree[v]-2*x <= 2*(sc.y[v]-sc.y[u])+tight
}
