package separation

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// combRow builds the comb inequality
//
//	x(δ(H)) + Σ_k x(δ(T_k)) ≥ 2 Σ_k (y_{u_k} + y_{r_k}) − (t − 1)
//
// for t ≥ 3 disjoint teeth, t odd, with u_k ∈ T_k ∩ H and r_k ∈ T_k \ H. The
// depot may be anywhere.
func combRow(_ *Problem, c Cut) (Inequality, error) {
	t := len(c.Sets) - 1
	if err := checkTeeth(t); err != nil {
		return Inequality{}, err
	}
	if len(c.Nodes) != 2*t {
		return Inequality{}, errors.New("it needs two nodes for each tooth")
	}
	handle, teeth := c.Sets[0], c.Sets[1:]
	all := slices.Concat(teeth...)
	if slices.Sort(all); !increasing(all) {
		return Inequality{}, errors.New("its teeth overlap")
	}
	q := Inequality{Sets: c.Sets, Terms: make([]Term, 0, 2*t), RHS: float64(1 - t)}
	for k, tooth := range teeth {
		u, r := c.Nodes[2*k], c.Nodes[2*k+1]
		if !contains(tooth, u) || !contains(tooth, r) || !contains(handle, u) || contains(handle, r) {
			return q, errors.New("a tooth's nodes are not one inside the handle and one outside")
		}
		q.addTerm(u, -2)
		q.addTerm(r, -2)
	}
	return q, nil
}

const (
	// combLevels is how many ever smaller graphs are searched while no comb is found.
	combLevels = 3
	// enoughCombs ends the search: it is costly, and further combs are much alike.
	enoughCombs = 50
	// maxHandleValue is the value in the cut tree up to which a set is tried as
	// a handle. A 2-matching needs less than 1; larger teeth make up for more.
	maxHandleValue = 1.6
	// nearMiss is the slack up to which a comb gets a better handle by a flow.
	nearMiss = 0.7
)

type combScratch struct {
	rigid        []int
	pool         toothPool
	handle, both []int
	inside       marks
}

// comb is a heuristic. On the support with its paths shrunk, it takes as
// handles the blocks of the fractional edges, alone and in pairs (Padberg and
// Rinaldi), and the handles of 2-matchings; as teeth, sets with a short
// boundary. If that finds nothing it contracts some edges, which changes the
// blocks, and tries again.
func (s *Separator) comb() {
	g := &s.support
	for level := 0; level < combLevels && len(s.found) == 0 && !s.stopped(); level++ {
		if level > 0 {
			g = s.shrinkSome(g, level)
		}
		if g = s.shrinkPaths(g); g.len() < 6 {
			return
		}
		blocks := &s.handles.blocks
		blocks.reset()
		for _, blur := range blurs {
			s.handles.findBlocks(g, blur)
		}
		s.fillToothPool(g, blocks)
		try := func(handle []int) bool {
			return len(s.found) < enoughCombs && len(handle) >= 3 &&
				s.firstTime(mix(setHash(handle), level)) && s.tryComb(g, handle)
		}
		s.each(blocks, func(block []int) {
			try(block)
			s.eachBlockPair(g, block, try)
		})
		if len(s.found) < enoughCombs {
			s.eachHandle(g, maxHandleValue, try)
		}
	}
}

// eachBlockPair visits the unions of block with those that share only its last node.
func (s *Separator) eachBlockPair(g *graph, block []int, visit func([]int) bool) {
	sc, blocks := &s.combs, &s.handles.blocks
	joint, rest := block[len(block)-1], block[:len(block)-1]
	for k := range blocks.len() {
		if other := blocks.at(k); slices.Contains(other, joint) {
			if sc.inside.assign(g.len(), other); !slices.ContainsFunc(rest, sc.inside.has) {
				sc.both = append(append(sc.both[:0], other...), rest...)
				visit(sc.both)
			}
		}
	}
}

// rigid reports whether an edge is used whenever either of its ends is.
func (g *graph) rigid(u int, l link) bool { return l.x >= max(g.y[u], g.y[l.to])-tight }

// shrinkPaths contracts each path of rigid edges to one such edge.
func (s *Separator) shrinkPaths(g *graph) *graph {
	sh := &s.shrink
	s.combs.rigid = zeroed(s.combs.rigid, g.len())
	count := s.combs.rigid
	for u := range g.len() {
		for _, l := range g.at(u) {
			if g.rigid(u, l) {
				count[u]++
			}
		}
	}
	sh.begin(g)
	for u := range g.len() {
		for _, l := range g.at(u) {
			if a, b := sh.find(u), sh.find(l.to); a != b && g.rigid(u, l) && max(count[a], count[b]) > 1 {
				left := count[a] + count[b] - 2
				count[sh.merge(a, b)] = left
			}
		}
	}
	return sh.contract()
}

// shrinkSome contracts about a third of the rigid edges, chosen by a hash.
func (s *Separator) shrinkSome(g *graph, salt int) *graph {
	sh := &s.shrink
	sh.begin(g)
	for u := range g.len() {
		for _, l := range g.at(u) {
			if u < l.to && g.rigid(u, l) && mix(mix(uint64(salt), u), l.to)%3 == 0 {
				sh.merge(sh.find(u), sh.find(l.to))
			}
		}
	}
	return sh.contract()
}

// tryComb finds teeth for a handle of g, and reports whether the comb is violated.
func (s *Separator) tryComb(g *graph, handle []int) bool {
	sc := &s.combs
	boundary := g.boundary(handle, &sc.inside)
	teeth, cost := sc.pool.choose(g, handle, &sc.inside)
	if teeth == nil || boundary+cost-1 > nearMiss {
		return false
	}
	if !s.violated(1 - cost - boundary) {
		if handle = s.bestHandle(g, teeth, 1-cost-s.threshold); handle == nil {
			return false
		}
		boundary = g.boundary(handle, &sc.inside)
	}
	// A fixed order of the teeth lets the hash find duplicates.
	slices.SortFunc(teeth, func(a, b tooth) int { return cmp.Compare(g.key[a.in], g.key[b.in]) })
	c := s.draft()
	s.members = g.expand(s.members, handle)
	s.addSet(c, s.members)
	for _, t := range teeth {
		s.members = g.expand(s.members, sc.pool.sets.at(t.set))
		s.addSet(c, s.members)
		c.Nodes = append(c.Nodes, s.ids[g.key[t.in]], s.ids[g.key[t.out]])
	}
	s.keep(1 - cost - boundary)
	return true
}

// bestHandle returns the handle of least boundary for the teeth, or nil if
// that is not below limit.
func (s *Separator) bestHandle(g *graph, teeth []tooth, limit float64) []int {
	source, sink := g.len(), g.len()+1
	g.network(&s.net, 2)
	for _, t := range teeth {
		s.net.AddArc(source, t.in, math.Inf(1), 0)
		s.net.AddArc(t.out, sink, math.Inf(1), 0)
	}
	if !(s.net.Augment(source, sink, limit) < limit) {
		return nil
	}
	s.combs.handle = s.net.MinSourceSide(source, s.combs.handle[:0])
	return s.combs.handle[1:]
}
