package labeling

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
