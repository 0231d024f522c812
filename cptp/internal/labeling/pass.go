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
// Past the midpoint, a label is completed from the first half of the twin, which
// is a pass in the other direction or, in a symmetric problem, the pass itself.
// So the second half only keeps labels that are on a relaxed tour below the
// cutoff, which is all that joining the halves would find.
type pass struct {
	*Engine
	*passScratch
	dir direction
	// Two things make a pass a heuristic. If greedy, paths repeat nothing, and dominate
	// whatever they have visited. A memory is then a hash of the path's nodes.
	// And a node has at most width labels in a run.
	greedy bool
	width  int
	prices
	// store gets the labels. Those of twin and of an earlier pass in the opposite
	// direction bound their completions. Either may be nil.
	store, twin, opposite *store
	// dearest is the most that a tour may cost, without the offset.
	dearest float64
	// aspiration takes the place of the cutoff if it is lower.
	aspiration float64

	endings []ending // by node
	// joints is nil unless the round stops at the midpoint.
	joints *joints
	ratio  ratioBound
}

// passScratch is the memory that passes reuse.
type passScratch struct {
	waiting byLevel[candidate]
	sorted  []candidate
	starts  []int32
	order   order
	// arriving and leaving belong to the candidate that is being admitted.
	arriving  usage
	leaving   []uint64
	rider     rider
	deadlines deadlines
	extension
	doubted  []link
	keptArcs [][2]int32
}

func (e *Engine) newPass(dir direction, at prices, into, opposite *store) *pass {
	p := &pass{Engine: e, passScratch: &e.scratch[dir], dir: dir, prices: at, store: into, opposite: opposite, aspiration: math.Inf(1), width: math.MaxInt}
	if e.net.problem.Symmetric {
		p.twin = into
	}
	return p
}

// run reports whether the pass got to its end.
func (p *pass) run() bool { return p.begin() && p.runTo(p.net.levels) }

// begin leaves the depot. Like the steps after it, it reports whether the pass may go on.
func (p *pass) begin() bool {
	p.prepare()
	p.leavers = append(p.leavers, leaver{})
	return p.extend(-1)
}

// runTo makes the labels below a level.
func (p *pass) runTo(end int) bool {
	for level := p.store.closed; level < end; level++ {
		if p.net.ticketed && len(p.tickets.lists[level])+len(p.waiting.lists[level]) > 0 {
			p.openLevel(level)
		}
		for len(p.waiting.lists[level]) > 0 {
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
	if p.greedy {
		p.store.reset(p.net, len(p.net.others))
		p.deadlines = p.deadlines[:0]
	} else {
		p.store.reset(p.net, p.net.awake())
		p.deadlines = p.deadlines.lay(p.net, p.memories, p.dir)
	}
	p.endings = slices.Repeat([]ending{{value: math.Inf(1)}}, n)
	p.ratio = p.net.ratioBound(p.dir, p.prize)
	p.resetExtension(n, levels)
	p.readCutoff()
	p.waiting.reset(levels)
	p.work += int64(2 * n * levels)
}

func (p *pass) readCutoff() {
	p.dearest = min(p.shared.Cutoff(), p.aspiration) - p.offset
	if p.joints != nil {
		p.dearest = min(p.dearest, p.joints.worst-p.offset)
	}
	if p.greedy {
		p.dearest = max(p.dearest, min(p.shared.Admits(), math.MaxFloat64)-p.offset)
	}
}

// takeBatch returns a level's waiting candidates, grouped by node as starts says.
// Customers that add little to the key can put more on the same level later.
func (p *pass) takeBatch(level int) []candidate {
	n, batch := len(p.net.node), p.waiting.lists[level]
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
	p.waiting.release(level)
	p.work += int64(3*n + 8*len(batch))
	return p.sorted
}

// settle turns the candidates at a node that are neither dominated nor hopeless
// into labels. It reports whether the pass may go on.
func (p *pass) settle(v int32, level int, group []candidate) bool {
	if p.pastMidpoint(v, level) {
		return p.joinAll(group)
	}
	s, added := p.store, 0
	group = p.order.sort(group)
	passed := p.deadlines.passed(p.net, v, level)
	for k := 0; k < len(group) && added < p.width; k++ {
		c := &group[k]
		if k%256 == 255 && !p.pause(0) {
			return false
		}
		c.memory &^= passed
		cost, ok := p.admit(c, passed)
		if !ok {
			continue
		}
		id := s.add(c, level, added == 0)
		if !s.plain() {
			s.addUsage(id, p.arriving, p.leaving)
		}
		if p.net.ticketed && (c.memory == 0 || p.greedy) {
			p.outlast(c)
		}
		added++
		p.leavers = append(p.leavers, leaver{cost, c.key, c.memory, v, id})
		p.finish(&p.leavers[len(p.leavers)-1])
	}
	p.labels += added
	return p.pause(40 * len(group))
}

// admit decides on a candidate, and returns its cost after its visit. A label may
// dominate it whatever it remembers of passed. The usage is left in the scratch.
func (p *pass) admit(c *candidate, passed uint64) (cost float64, ok bool) {
	s, net := p.store, p.net
	if p.ratio.rulesOut(c.node, c.cost-p.prize[c.node], net.key.limit-c.key, p.dearest) {
		return 0, false
	}
	q := net.dominating(c.cost, c.key, c.memory|passed)
	if p.greedy {
		q.avoid = 0
	}
	var x *rider
	if !s.plain() {
		if !p.arrive(c) {
			return 0, false
		}
		compared := p.arriving
		if p.greedy {
			compared = usage{others: compared.others[:net.awake()]}
		}
		x = net.rivalling(&p.rider, compared, c.node)
	}
	if p.has(s.find(c.node, &q, x)) {
		return 0, false
	}
	h := p.visited(c)
	return h.cost, p.hopeful(&h)
}

// arrive puts a candidate's usage in the scratch, and reports whether it is within the limits.
func (p *pass) arrive(c *candidate) (ok bool) {
	own, before, from := &p.arriving, p.store.usageOf(c.parent), p.store.trail[c.parent].node
	own.others, ok = p.net.stepOthers(own.others[:0], before.others, p.dir, from, c.node)
	own.state = p.net.arrive(own.state[:0], before.state, p.dir, from, c.node)
	return ok
}

// visited returns a candidate after its visit. Unless the store is plain, it must have arrived.
func (p *pass) visited(c *candidate) half {
	h := half{at: c.node, cost: c.cost - p.prize[c.node], key: c.key, memory: c.memory}
	if p.greedy {
		h.memory = 0
	}
	if !p.store.plain() {
		p.leaving = append(p.leaving[:0], p.arriving.state...)
		h.cost += p.net.visit(p.leaving, c.node)
		h.usage = usage{p.arriving.others, p.leaving}
	}
	return h
}

// has counts the work of a store's find, and reports whether it found a label.
func (p *pass) has(at, work int) bool {
	p.work += int64(work)
	return at >= 0
}

func (p *pass) hopeful(h *half) bool {
	from := p.completions(p.net.restLevel(h.key, h.at))
	if from == nil {
		return true
	}
	found, work := from.completes(h, p.dearest, &p.rider)
	p.work += int64(work)
	return found
}

// restLevel returns the highest level of the labels that can complete a path with a key at v.
func (r *resources) restLevel(key float64, v int32) int {
	return r.level(r.key.limit - (key - r.key.atNode[v]))
}

// completions returns the best store of labels in the opposite direction that
// is complete up to a level, or nil.
func (p *pass) completions(level int) *store {
	if p.twin != nil && level < p.twin.closed {
		return p.twin
	}
	return p.opposite
}

// finish takes a label home, and offers the tour if it is a real one.
func (p *pass) finish(l *leaver) {
	net, v := p.net, l.node
	cost := l.cost + net.home[p.dir][v]
	value := cost + p.offset
	if cost > p.dearest && !p.shared.Wants(value) || !p.getsHome(v, l.key, l.id) {
		return
	}
	if p.joints != nil {
		if p.dir == forward && cost <= p.dearest {
			p.collect(joint{value: value, ahead: l.id})
		}
		return
	}
	if value < p.endings[v].value {
		p.endings[v] = ending{value, l.id}
	}
	if p.shared.Wants(value) && p.listing == nil && p.neighbours == nil && p.elementary(l.id) {
		p.path = p.store.path(l.id, p.path)
		p.shared.Offer(net.customers(p.dir, p.path))
		p.readCutoff()
		p.work += 500
	}
}

// getsHome reports whether a label's resources allow the arc to the depot.
func (p *pass) getsHome(v int32, key float64, id int32) (ok bool) {
	net := p.net
	if key < net.leastKey || key+net.arcShare(&net.key, p.dir, v, 0) > net.key.limit {
		return false
	}
	p.arriving.others, ok = net.stepOthers(p.arriving.others[:0], p.store.usageOf(id).others, p.dir, v, 0)
	return ok
}

// elementary reports whether a label's path repeats no customer. Most others do so near their end.
func (p *pass) elementary(id int32) bool {
	trail, end := p.store.trail, id
	for ; end > 0 && !p.marks[trail[end].node]; end = trail[end].parent {
		p.marks[trail[end].node] = true
		p.work += 6
	}
	for ; id != end; id = trail[id].parent {
		p.marks[trail[id].node] = false
	}
	return end == 0
}
