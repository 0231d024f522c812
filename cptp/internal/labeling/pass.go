package labeling

import (
	"math"
	"slices"
)

// A candidate is a label that has yet to pass dominance.
type candidate struct {
	cost, key    float64
	memory       uint64
	node, parent int32
}

// An ending is the best relaxed tour whose last customer is some node.
type ending struct {
	value float64
	label int32
}

// A pass makes all labels in one direction, level by level.
//
// Past half of the key's limit, a label of a symmetric problem is completed
// from the pass's own first half. So that half only keeps labels that are on a
// relaxed tour below the cutoff, which is all that joining the halves would find.
type pass struct {
	*Engine
	dir direction
	// greedy makes the pass a heuristic: paths repeat nothing, and dominate
	// whatever they have visited. A memory is then a hash of the path's nodes.
	greedy bool
	prices
	// store gets the labels. opposite, if not nil, bounds their completions.
	store, opposite *store
	// dearest is the most that a tour may cost, without the offset.
	dearest float64
	// aspiration takes the place of the cutoff if it is lower.
	aspiration float64

	endings []ending // by node
	ratio   ratioBound
}

// passScratch is the memory that passes reuse.
type passScratch struct {
	waiting [][]candidate // by level
	sorted  []candidate
	starts  []int32
	path    []int32
	others  []float64
	extension
	doubted  []link
	keptArcs [][2]int32
}

func (e *Engine) newPass(dir direction, at prices, into, opposite *store) *pass {
	return &pass{Engine: e, dir: dir, prices: at, store: into, opposite: opposite, aspiration: math.Inf(1)}
}

// run reports whether the pass got to its end.
func (p *pass) run() bool {
	p.prepare()
	if p.leavers = append(p.leavers, leaver{}); !p.extend(0) {
		return false
	}
	for level := range p.net.levels {
		for len(p.waiting[level]) > 0 {
			for batch := p.takeBatch(level); len(batch) > 0; {
				v := batch[0].node
				size := p.starts[v+1] - p.starts[v]
				if !p.settle(v, level, batch[:size]) {
					return false
				}
				batch = batch[size:]
			}
			if !p.extend(level) {
				return false
			}
		}
		p.store.closeLevel()
	}
	return true
}

func (p *pass) prepare() {
	n, levels := len(p.net.node), p.net.levels
	p.store.reset(p.net)
	p.endings = slices.Repeat([]ending{{value: math.Inf(1)}}, n)
	p.ratio = p.net.ratioBound(p.dir, p.prize)
	p.resetExtension(n)
	p.readCutoff()
	p.waiting = resize(p.waiting, levels)
	for k := range p.waiting {
		p.waiting[k] = p.waiting[k][:0]
	}
	p.work += int64(2 * n * levels)
}

func (p *pass) readCutoff() {
	p.dearest = min(p.shared.Cutoff(), p.aspiration) - p.offset
	if p.greedy {
		p.dearest = max(p.dearest, min(p.shared.Admits(), math.MaxFloat64)-p.offset)
	}
}

// takeBatch returns a level's waiting candidates, grouped by node as starts says.
// Customers that add little to the key can put more on the same level later.
func (p *pass) takeBatch(level int) []candidate {
	n, batch := len(p.net.node), p.waiting[level]
	p.starts = append(p.starts[:0], make([]int32, n+2)...)
	for k := range batch {
		p.starts[batch[k].node+2]++
	}
	for v := range n {
		p.starts[v+2] += p.starts[v+1]
	}
	p.sorted = slices.Grow(p.sorted[:0], len(batch))[:len(batch)]
	for _, c := range batch {
		p.sorted[p.starts[c.node+1]] = c
		p.starts[c.node+1]++
	}
	p.waiting[level] = batch[:0]
	p.work += int64(3*n + 8*len(batch))
	return p.sorted
}

// settle turns the candidates at a node that are neither dominated nor hopeless
// into labels. It reports whether the pass may go on.
func (p *pass) settle(v int32, level int, group []candidate) bool {
	s := p.store
	sortCandidates(group)
	first := len(s.labels[v])
	for k := range group {
		c := &group[k]
		if k%256 == 255 && !p.pause(0) {
			return false
		}
		if cost, ok := p.admit(c); ok {
			l := label{c.cost, c.key, c.memory, int32(len(s.trail)), c.parent}
			s.add(v, l, level, len(s.labels[v]) == first)
			p.leavers = append(p.leavers, leaver{cost, c.key, c.memory, v, l.id})
			p.finish(v, &l, cost)
		}
	}
	p.labels += len(s.labels[v]) - first
	return p.pause(40 * len(group))
}

// admit decides on a candidate, and returns its cost after its visit. If it is
// admitted, its resources are appended to the store's.
func (p *pass) admit(c *candidate) (cost float64, ok bool) {
	s, net := p.store, p.net
	q := net.dominating(c.cost, c.key, c.memory)
	h := half{at: c.node, cost: c.cost - p.prize[c.node], key: c.key, memory: c.memory}
	if p.ratio.rulesOut(c.node, h.cost, net.key.limit-c.key, p.dearest) {
		return 0, false
	}
	if p.greedy {
		q.avoid, h.memory = 0, 0
	}
	if net.plain() {
		return h.cost, !p.counted(s.find(c.node, &q, nil)) && p.hopeful(&h)
	}
	if p.others, ok = net.stepOthers(p.others[:0], s.othersOf(c.parent), p.dir, s.trail[c.parent].node, c.node); !ok {
		return 0, false
	}
	parity := s.parityOf(c.parent)
	own := usage{p.others, parity}
	if p.greedy {
		own.parity = nil
	}
	if p.counted(s.find(c.node, &q, func(l *label) bool {
		return net.asGood(c.node, usage{s.othersOf(l.id), s.parityOf(l.parent)}, own, c.cost-l.cost)
	})) {
		return 0, false
	}
	grown, paid := net.visit(s.parity, parity, c.node)
	if h.cost, h.others, h.parity = h.cost+paid, p.others, grown[len(s.parity):]; !p.hopeful(&h) {
		s.parity = grown[:len(s.parity)]
		return 0, false
	}
	s.others, s.parity = append(s.others, p.others...), grown
	return h.cost, true
}

func (p *pass) counted(found bool, looked int) bool {
	p.work += int64(2 * looked)
	return found
}

func (p *pass) hopeful(h *half) bool {
	from := p.completions(p.net.level(p.net.key.limit - h.key + p.net.key.atNode[h.at]))
	return from == nil || p.counted(from.completes(h, p.dearest))
}

// completions returns the best store of labels in the opposite direction that
// is complete up to a level, or nil.
func (p *pass) completions(level int) *store {
	if p.net.problem.Symmetric && level < p.store.closed {
		return p.store
	}
	return p.opposite
}

// finish takes a label home, and offers the tour if it is a real one.
func (p *pass) finish(v int32, l *label, cost float64) {
	net := p.net
	cost += net.home[p.dir][v]
	value := cost + p.offset
	if cost > p.dearest && !p.shared.Wants(value) || l.key < net.leastKey || l.key+net.arcShare(&net.key, p.dir, v, 0) > net.key.limit {
		return
	}
	var ok bool
	if p.others, ok = net.stepOthers(p.others[:0], p.store.othersOf(l.id), p.dir, v, 0); !ok {
		return
	}
	if value < p.endings[v].value {
		p.endings[v] = ending{value, l.id}
	}
	if !p.shared.Wants(value) || p.listing != nil {
		return
	}
	if p.path = p.store.path(l.id, p.path); p.elementary(p.path) {
		p.shared.Offer(net.customers(p.dir, p.path))
		p.readCutoff()
		p.work += 500
	}
	p.work += int64(6 * len(p.path))
}

// sortCandidates orders by cost, and on ties so that a candidate comes before
// those that it dominates.
func sortCandidates(group []candidate) {
	before := func(a, b *candidate) bool {
		return a.cost < b.cost || a.cost == b.cost && (a.key < b.key || a.key == b.key && a.memory < b.memory)
	}
	if len(group) > 24 {
		slices.SortFunc(group, func(a, b candidate) int {
			if before(&a, &b) {
				return -1
			}
			return int(indicator(before(&b, &a)))
		})
		return
	}
	for k := 1; k < len(group); k++ {
		c, at := group[k], k
		for ; at > 0 && before(&c, &group[at-1]); at-- {
			group[at] = group[at-1]
		}
		group[at] = c
	}
}

func (e *Engine) elementary(path []int32) bool {
	k := 0
	for ; k < len(path) && !e.marks[path[k]]; k++ {
		e.marks[path[k]] = true
	}
	for _, v := range path[:k] {
		e.marks[v] = false
	}
	return k == len(path)
}
