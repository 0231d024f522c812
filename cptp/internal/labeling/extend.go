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
}

func (x *extension) resetExtension(n int) {
	x.leavers, x.lastKey = x.leavers[:0], math.Inf(1)
	x.limit, x.lasting, x.champion = resize(x.limit, n), resize(x.lasting, n), resize(x.champion, n)
}

// extend makes the candidates that follow from a batch of leavers. It reports
// whether the pass may go on.
//
// Parties go by increasing key. So a candidate that remembers nothing dominates
// all later ones at its node that cost more, and lowers the limit there.
func (p *pass) extend(level int) bool {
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
		if _, most := net.key.window(p.dir, int32(w)); lightest+added > most {
			p.limit[w] = math.Inf(-1)
		}
	}
	p.work += 3 * int64(len(p.limit))
}

// follow takes a party along one arc. level is its level, and uniform says that
// all parties of the batch have its key.
func (p *pass) follow(leavers []leaver, l link, level int, uniform bool) {
	net, v, w := p.net, leavers[0].node, l.to
	p.work += 10
	key, ok := net.advance(leavers[0].key, l)
	if !ok {
		return
	}
	ceiling := math.Inf(1)
	if net.key.onArcs {
		ceiling = p.ceiling(key, w)
	}
	seen, row := bitOf(p.memories.row(v)[w]), p.memories.row(w)
	if p.greedy {
		seen = 1 << (w & 63)
	}
	waiting := &p.waiting[max(level, net.level(key))]
	for k := range leavers {
		from := &leavers[k]
		c := candidate{cost: from.cost + l.cost, key: key, node: w, parent: from.id}
		p.work += 10
		if c.cost > p.limit[w] || c.cost > ceiling {
			return
		}
		if from.memory&seen != 0 && (!p.greedy || p.store.visits(from.id, w)) {
			continue
		}
		if p.greedy {
			c.memory = from.memory | 1<<(v&63)
		} else {
			c.memory = p.memories.carry(from.memory, v, row)
		}
		if best := &p.champion[w]; c.cost < best.cost {
			*best = c
		} else if p.beats(best, &c) {
			continue
		}
		*waiting = append(*waiting, c)
		if c.memory == 0 || p.greedy {
			p.lowerLimit(&c, uniform)
		}
	}
}

// ceiling returns the most that a candidate with a key may cost at w, by the floor of its completions.
func (p *pass) ceiling(key float64, w int32) float64 {
	rest := p.net.restLevel(key, w)
	if from := p.completions(rest); from != nil {
		return p.dearest + p.prize[w] - from.floors(rest)[w]
	}
	return math.Inf(1)
}

// arrival returns the state of a candidate, in a buffer.
func (p *pass) arrival(buffer *[]uint64, c *candidate) []uint64 {
	*buffer = p.net.arrive((*buffer)[:0], p.store.usageOf(c.parent).state, p.dir, p.store.trail[c.parent].node, c.node)
	return *buffer
}

// lowerLimit rules out what a candidate without memory is sure to dominate.
func (p *pass) lowerLimit(c *candidate, uniform bool) {
	net := p.net
	if net.key.onArcs || p.store.sums > 0 {
		return
	}
	cost := c.cost
	if net.words > 0 && !p.greedy {
		cost += net.risk(p.arrival(&p.leaving, c), c.node)
	}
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
