package separation

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxToothNodes is the size up to which teeth are grown.
	maxToothNodes = 24
	// maxToothBoundary is the boundary up to which a set of three or more
	// nodes is kept as a tooth.
	maxToothBoundary = 2.55
	// maxToothCost is the cost up to which a tooth may serve to make the
	// number of teeth odd.
	maxToothCost = 0.5
	// sizePenalty makes the smaller of two equally good teeth come first, as
	// it is in the way of fewer others.
	sizePenalty = 0.01
)

// tooth is a set T of the pool as seen from a handle H, with its nodes of
// greatest y inside and outside H. A comb's slack is x(δ(H)) − 1 plus the
// costs of its teeth.
type tooth struct {
	set, in, out int
	cost         float64 // x(δ(T)) − 2y_in − 2y_out + 1
	crossing     float64 // x(δ(H) ∩ E(T)): the part of x(δ(H)) that T pays for
	rank         float64
}

// toothPool holds the sets of a graph that have a short boundary.
type toothPool struct {
	sets     setList
	boundary []float64
	start    []int // the sets that hold v are holding[start[v]:start[v+1]]
	holding  []int
	known    map[uint64]struct{}

	tried, used        marks
	teeth, picks, best []tooth
}

// fillToothPool takes g's edges, its blocks, and sets grown from each node.
func (s *Separator) fillToothPool(g *graph, blocks *setList) {
	pool, w := &s.combs.pool, &s.grower
	pool.sets.reset()
	pool.boundary = pool.boundary[:0]
	if pool.known == nil {
		pool.known = map[uint64]struct{}{}
	}
	clear(pool.known)
	for k := range blocks.len() {
		pool.add(g, blocks.at(k), g.boundary(blocks.at(k), &pool.used))
	}
	for u := 0; u < g.len() && !s.stopped(); u++ {
		for _, l := range g.at(u) {
			if u < l.to {
				pool.add(g, []int{u, l.to}, g.degree[u]+g.degree[l.to]-2*l.x)
			}
		}
		w.assign(g, u)
		for v := w.nearest(-1); v >= 0 && len(w.members) < min(maxToothNodes, g.len()-4); {
			w.add(v)
			// A set that its next node improves is worth keeping only if tight.
			if v = w.nearest(-1); v < 0 || w.growth(v) > -tight || w.cut < 2+tight {
				pool.add(g, w.members, w.cut)
			}
		}
	}
	pool.index(g.len())
}

func (p *toothPool) add(g *graph, set []int, boundary float64) {
	if boundary-4*g.y[g.top(set)]+1 >= maxToothCost || (len(set) > 2 && boundary > maxToothBoundary) {
		return
	}
	before := len(p.known)
	if p.known[setHash(set)] = struct{}{}; len(p.known) > before {
		p.sets.add(set)
		p.boundary = append(p.boundary, boundary)
	}
}

func (p *toothPool) index(n int) {
	p.start, p.holding = zeroed(p.start, n+2), sized(p.holding, len(p.sets.items))
	for _, v := range p.sets.items {
		p.start[v+2]++
	}
	for v := range n {
		p.start[v+2] += p.start[v+1]
	}
	for k := range p.sets.len() {
		for _, v := range p.sets.at(k) {
			p.holding[p.start[v+1]] = k
			p.start[v+1]++
		}
	}
}

// choose returns disjoint teeth for a handle, odd in number and at least
// three, and their cost; or nil. It packs greedily twice: the cheapest first,
// and those first that waste least of what they cross.
func (p *toothPool) choose(g *graph, handle []int, inside *marks) (teeth []tooth, cost float64) {
	p.teeth = p.teeth[:0]
	p.tried.reset(p.sets.len())
	for _, v := range handle {
		if !slices.ContainsFunc(g.at(v), func(l link) bool { return !inside.has(l.to) }) {
			continue
		}
		for _, k := range p.holding[p.start[v]:p.start[v+1]] {
			if !p.tried.has(k) {
				p.tried.add(k)
				p.consider(g, k, inside)
			}
		}
	}
	cost = math.Inf(1)
	if len(p.teeth) < 3 {
		return nil, cost
	}
	for _, waste := range [...]float64{0, 1} {
		for k := range p.teeth {
			t := &p.teeth[k]
			t.rank = t.cost + waste*t.crossing + sizePenalty*float64(len(p.sets.at(t.set)))
		}
		slices.SortFunc(p.teeth, func(a, b tooth) int { return cmp.Compare(a.rank, b.rank) })
		if total := p.pack(g.len()); total < cost {
			p.best = append(p.best[:0], p.picks...)
			teeth, cost = p.best, total
		}
	}
	return teeth, cost
}

// consider lists set k as a tooth if it crosses the handle and is cheap enough.
func (p *toothPool) consider(g *graph, k int, inside *marks) {
	set, t := p.sets.at(k), tooth{set: k, in: -1, out: -1}
	for _, v := range set {
		side := &t.out
		if inside.has(v) {
			side = &t.in
		}
		if *side < 0 || g.y[v] > g.y[*side] {
			*side = v
		}
	}
	if t.out < 0 {
		return
	}
	if t.cost = p.boundary[k] - 2*g.y[t.in] - 2*g.y[t.out] + 1; t.cost >= maxToothCost {
		return
	}
	p.used.assign(g.len(), set)
	for _, v := range set {
		if inside.has(v) {
			for _, l := range g.at(v) {
				if p.used.has(l.to) && !inside.has(l.to) {
					t.crossing += l.x
				}
			}
		}
	}
	// What a tooth wastes adds to the slack, of which a comb can spare less than 1.
	if t.cost+t.crossing < 1-tight {
		p.teeth = append(p.teeth, t)
	}
}

// pack picks the disjoint teeth of negative cost in their order, and makes
// their number odd in the cheaper way. It returns their cost, +Inf for too few.
func (p *toothPool) pack(n int) (cost float64) {
	p.used.reset(n)
	p.picks = p.picks[:0]
	free := func(t tooth) bool { return !slices.ContainsFunc(p.sets.at(t.set), p.used.has) }
	worst := 0
	for _, t := range p.teeth {
		if t.cost < 0 && free(t) {
			p.used.addAll(p.sets.at(t.set))
			if p.picks = append(p.picks, t); t.cost > p.picks[worst].cost {
				worst = len(p.picks) - 1
			}
			cost += t.cost
		}
	}
	if len(p.picks) >= 2 && len(p.picks)%2 == 0 {
		extra := tooth{cost: math.Inf(1)}
		for _, t := range p.teeth {
			if t.cost >= 0 && t.cost < extra.cost && free(t) {
				extra = t
			}
		}
		if len(p.picks) == 2 || extra.cost < -p.picks[worst].cost {
			p.picks, cost = append(p.picks, extra), cost+extra.cost
		} else {
			cost -= p.picks[worst].cost
			p.picks = slices.Delete(p.picks, worst, worst+1)
		}
	}
	if len(p.picks) < 3 {
		return math.Inf(1)
	}
	return cost
}
