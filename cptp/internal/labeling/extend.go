package labeling

import (
	"cmp"
	"math"
	"slices"
)

// A leaver is a new label after its visit to its node.
type leaver struct {
	cost, key float64
	memory    uint64
	node, id  int32
}

// A party is a stretch of leavers of one node and one key, the cheapest first.
type party struct {
	cost, key float64
	from, to  int32
}

// extension is the memory of extend. Its slices by node stay in the fastest
// cache, so that most arcs cost one addition and one comparison.
type extension struct {
	leavers []leaver
	parties []party
	// limit is, by node, the most that a new candidate may cost there. lasting
	// is the part of it that holds for all parties with a key of at least lastKey.
	limit, lasting []float64
	lastKey        float64
	// champion is, by node, the cheapest candidate of this batch.
	champion []candidate
	// tickets are by level, and the leavers before ticketed have theirs.
	tickets  byLevel[ticket]
	ticketed int
}

func (x *extension) resetExtension(n, levels int) {
	x.leavers, x.lastKey = x.leavers[:0], math.Inf(1)
	x.limit, x.lasting, x.champion = resize(x.limit, n), resize(x.lasting, n), resize(x.champion, n)
	fill(x.limit, math.MaxFloat64)
	fill(x.lasting, math.MaxFloat64)
	x.tickets.reset(levels)
	x.ticketed = 0
}

// extend makes the candidates that follow from a batch of leavers. It reports
// whether the pass may go on.
//
// Parties go by increasing key. So a candidate that remembers nothing dominates
// all later ones at its node that cost more, and lowers the limit there.
func (p *pass) extend(level int) bool {
	if p.net.ticketed {
		return p.issueTickets(level)
	}
	if len(p.leavers) == 0 {
		return true
	}
	p.formParties()
	lightest, heaviest := p.parties[0].key, p.parties[len(p.parties)-1].key
	p.setLimits(lightest)
	p.lastKey = heaviest
	limit := p.limit
	for _, group := range p.parties {
		leavers := p.leavers[group.from:group.to]
		links := p.net.links[p.dir][leavers[0].node]
		for _, l := range links {
			if group.cost+l.cost <= limit[l.to] {
				p.follow(leavers, l, level, lightest == heaviest)
			}
		}
		if !p.pause(20 + len(links)) {
			return false
		}
	}
	p.leavers = p.leavers[:0]
	return true
}

func (p *pass) formParties() {
	p.parties = p.parties[:0]
	for k, l := range p.leavers {
		if k > 0 {
			if last := &p.leavers[k-1]; last.node == l.node && last.key == l.key && last.cost <= l.cost {
				p.parties[len(p.parties)-1].to++
				continue
			}
		}
		p.parties = append(p.parties, party{l.cost, l.key, int32(k), int32(k + 1)})
	}
	slices.SortFunc(p.parties, func(a, b party) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		if a.cost < b.cost {
			return -1
		}
		return int(indicator(a.cost > b.cost))
	})
	p.work += 40 * int64(len(p.parties))
}

// setLimits starts the limits from the bounds on completions.
func (p *pass) setLimits(lightest float64) {
	net := p.net
	if lightest < p.lastKey {
		fill(p.lasting, math.MaxFloat64)
	}
	copy(p.limit, p.lasting)
	rest := net.level(net.key.limit - lightest)
	if from := p.completions(rest); from != nil {
		for w, floor := range from.floors(rest) {
			if room := p.dearest + p.prize[w] - floor; room < p.limit[w] {
				p.limit[w] = room
			}
		}
	}
	for w, way := range p.ratio.home {
		p.limit[w] = min(p.limit[w], p.dearest+p.prize[w]-way+p.ratio.rate*(net.key.limit-lightest-net.key.atNode[w]))
	}
	for w, added := range net.key.atNode {
		p.champion[w].cost = math.Inf(1)
		if lightest+added > net.key.limit {
			p.limit[w] = math.Inf(-1)
		}
	}
	p.work += 3 * int64(len(p.limit))
}

// follow takes a party along one arc. level is its level, and uniform says that
// all parties of the batch have its key.
func (p *pass) follow(leavers []leaver, l link, level int, uniform bool) {
	net, w := p.net, l.to
	p.work += 10
	key, ok := net.advance(leavers[0].key, l)
	if !ok {
		return
	}
	seen, row := p.sight(leavers[0].node, w)
	waiting := p.waiting.open(max(level, net.level(key)))
	for k := range leavers {
		from := &leavers[k]
		p.work += 10
		if from.cost+l.cost > p.limit[w] {
			return
		}
		if p.returns(from, seen, w) {
			continue
		}
		c := candidate{from.cost + l.cost, key, p.carried(from, row), w, from.id}
		if p.outshone(&c) {
			continue
		}
		*waiting = append(*waiting, c)
		if c.memory == 0 || p.greedy {
			p.lowerLimit(&c, uniform)
		}
	}
}

// sight returns, for a step from v to w, the bit of w in v's memory and the row of w.
func (p *pass) sight(v, w int32) (seen uint64, row []uint8) {
	if p.greedy {
		return 1 << (w & 63), nil
	}
	return bitOf(p.memories.row(v)[w]), p.memories.row(w)
}

// returns reports whether a leaver remembers w, whose bit is seen.
func (p *pass) returns(from *leaver, seen uint64, w int32) bool {
	return from.memory&seen != 0 && (!p.greedy || p.store.visits(from.id, w))
}

// carried returns a leaver's memory at the node of a row.
func (p *pass) carried(from *leaver, row []uint8) uint64 {
	if p.greedy {
		return from.memory | 1<<(from.node&63)
	}
	return p.memories.carry(from.memory, from.node, row)
}

// outshone reports whether the champion of its node dominates a candidate. A cheaper one takes its place.
func (p *pass) outshone(c *candidate) bool {
	best := &p.champion[c.node]
	if c.cost < best.cost {
		*best = *c
		return false
	}
	return p.beats(best, c)
}

// arrival returns the state of a candidate, in a buffer.
func (p *pass) arrival(buffer *[]uint64, c *candidate) []uint64 {
	*buffer = p.net.arrive((*buffer)[:0], p.store.usageOf(c.parent).state, p.dir, p.store.trail[c.parent].node, c.node)
	return *buffer
}

// atWorst returns a candidate's cost with all that its state may add beyond another's.
func (p *pass) atWorst(c *candidate) float64 {
	if p.net.words == 0 || p.greedy {
		return c.cost
	}
	return c.cost + p.net.risk(p.arrival(&p.leaving, c), c.node)
}

// lowerLimit rules out what a candidate without memory is sure to dominate.
func (p *pass) lowerLimit(c *candidate, uniform bool) {
	net := p.net
	if p.store.sums > 0 {
		return
	}
	cost := p.atWorst(c)
	loaded := c.key >= net.leastKey
	if loaded && cost < p.lasting[c.node] {
		p.lasting[c.node] = cost
	}
	if (loaded || uniform) && cost < p.limit[c.node] {
		p.limit[c.node] = cost
	}
}

// beats reports whether one candidate dominates another. Their other resources
// are not known yet.
func (p *pass) beats(a, b *candidate) bool {
	net := p.net
	q := net.dominating(b.cost, b.key, b.memory)
	if p.greedy {
		q.avoid = 0
	}
	if !q.admits(a.cost, a.key, a.memory) || net.awake() > 0 {
		return false
	}
	if net.words == 0 || p.greedy {
		return true
	}
	x := net.rivalling(&p.rider, usage{state: p.arrival(&p.leaving, b)}, b.node)
	return net.charge(b.cost-a.cost, p.arrival(&p.leaving, a), x.bias, a.node) >= 0
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func fill[T any](s []T, v T) {
	for k := range s {
		s[k] = v
	}
}
