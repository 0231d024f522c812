package labeling

import "math"

// Where each arc has its own hop, the labels of one level arrive at many levels, and
// those over long arcs are made before the labels that dominate them. So a party
// only gets a ticket for each arc. When the ticket's level begins, one comparison
// with the limit at its node rules the whole party out, as a rule.

// A ticket lets a party take a link, whose cost here includes that of the party's first.
type ticket struct {
	link
	from, end int32
}

// issueTickets is extend for a ticketed network. Its leavers stay until the pass ends.
func (p *pass) issueTickets(level int) bool {
	net, limit := p.net, p.limit
	for p.ticketed < len(p.leavers) {
		group := p.nextParty()
		links := net.links[p.dir][p.leavers[group.from].node]
		for _, l := range links {
			l.cost += group.cost
			if l.cost > limit[l.to] {
				continue
			}
			key, ok := net.advance(group.key, l)
			if !ok {
				continue
			}
			if due := net.level(key); due > level {
				tickets := p.tickets.open(due)
				*tickets = append(*tickets, ticket{l, group.from, group.to})
			} else {
				p.redeem(&ticket{l, group.from, group.to}, level)
			}
		}
		if !p.pause(60 + 7*len(links)) {
			return false
		}
	}
	return true
}

// nextParty takes the next run of leavers. Its key is their least.
func (p *pass) nextParty() party {
	first := &p.leavers[p.ticketed]
	group := party{first.cost, first.key, int32(p.ticketed), 0}
	for p.ticketed++; p.ticketed < len(p.leavers); p.ticketed++ {
		l := &p.leavers[p.ticketed]
		if l.node != first.node {
			break
		}
		group.cost, group.key = lesser(group.cost, l.cost), lesser(group.key, l.key)
	}
	group.to = int32(p.ticketed)
	sortLeavers(p.leavers[group.from:group.to])
	return group
}

// sortLeavers restores the order of costs, which the penalties of a visit disturb a little.
func sortLeavers(leavers []leaver) {
	for k := 1; k < len(leavers); k++ {
		if leavers[k].cost >= leavers[k-1].cost {
			continue
		}
		l, at := leavers[k], k
		for ; at > 0 && l.cost < leavers[at-1].cost; at-- {
			leavers[at] = leavers[at-1]
		}
		leavers[at] = l
	}
}

// openLevel sets the limits for all that arrives from a level on, and redeems its tickets.
func (p *pass) openLevel(level int) {
	net, least := p.net, p.net.leastOf(level)
	bounded := p.completions(net.restLevel(least, 0)) != nil
	for w, limit := range p.lasting {
		if bounded {
			limit = lesser(limit, p.ceiling(greater(least, net.key.atNode[w]), int32(w)))
		}
		p.limit[w], p.champion[w].cost = limit, math.Inf(1)
	}
	// The last tickets are for short arcs, and make the best champions.
	tickets := p.tickets.lists[level]
	for k := len(tickets) - 1; k >= 0; k-- {
		if t := &tickets[k]; t.cost <= p.limit[t.to] {
			p.redeem(t, level)
		}
	}
	p.tickets.release(level)
	p.work += int64(15*len(p.limit) + 6*len(tickets))
}

// redeem makes the candidates of a ticket at the level that is open.
func (p *pass) redeem(t *ticket, level int) {
	net, leavers, w := p.net, p.leavers[t.from:t.end], t.to
	seen, row := p.sight(leavers[0].node, w)
	cost, least := net.hops[t.hop].cost, net.hops[t.hop].least
	for k := range leavers {
		from := &leavers[k]
		p.work += 35
		if from.cost+cost > p.limit[w] {
			return
		}
		key, ok := net.advance(from.key, t.link)
		if !ok || p.returns(from, seen, w) {
			continue
		}
		c := candidate{from.cost + cost, key, p.carried(from, row), w, from.id}
		if p.outshone(&c) {
			continue
		}
		waiting := p.waiting.open(max(level, net.level(key)))
		*waiting = append(*waiting, c)
		// Nothing arrives before a path that waits.
		if key == least && (c.memory == 0 || p.greedy) && net.awake() == 0 {
			p.limit[w] = lesser(p.limit[w], p.atWorst(&c))
		}
	}
}

// ceiling returns the most that a candidate with a key may cost at w, by the floor of its completions.
func (p *pass) ceiling(key float64, w int32) float64 {
	rest := p.net.restLevel(key, w)
	if from := p.completions(rest); from != nil {
		return p.dearest + p.prize[w] - from.floors(rest)[w]
	}
	return math.MaxFloat64
}

// outlast lets a new label that remembers nothing rule out all dearer ones of later levels.
func (p *pass) outlast(c *candidate) {
	if p.net.awake() > 0 || c.cost >= p.lasting[c.node] {
		return
	}
	p.lasting[c.node] = lesser(p.lasting[c.node], math.Nextafter(p.atWorst(c), math.Inf(-1)))
}
