package labeling

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// A prefix is a path through a set of customers to a node, which no known path outdoes.
type prefix struct {
	cost, key float64
	// distance decides among tours. time and length are 0 where nothing limits them.
	distance, time, length float64
	hash                   uint64 // of the set
	step
	// rival is 1 + the place of another prefix with that set and node, or 0.
	rival int32
	// outdone prefixes are not extended.
	outdone bool
}

// A layer holds the prefixes with one number of customers. Each has a stretch
// of sets, states and others.
type layer struct {
	prefixes     []prefix
	sets, states []uint64
	others       []float64
}

// double makes room for as many prefixes again, which copies far less than append would.
func (l *layer) double() {
	l.prefixes, l.others = slices.Grow(l.prefixes, len(l.prefixes)), slices.Grow(l.others, len(l.others))
	l.sets, l.states = slices.Grow(l.sets, len(l.sets)), slices.Grow(l.states, len(l.states))
}

// A breadthFirst search makes one layer from the other. A prefix at the depot is a tour.
type breadthFirst struct {
	*Engine
	opposite  *store
	words     int
	now, next layer
	// trail has the prefixes of all layers up to now, which starts at first.
	trail []step
	first int32
	// table is a hash table of 1 + the places in next, and set is the set that is being work up.
	table []int32
	set   []uint64
	// clock is nil without windows.
	clock *resource
	rider rider
}

func (b *breadthFirst) run() bool {
	net := b.net
	b.now = layer{[]prefix{{}}, make([]uint64, b.words), make([]uint64, net.words), make([]float64, len(net.others))}
	if net.problem.Windows != nil {
		clock := net.clock()
		b.clock = &clock
	}
	b.trail, b.set = []step{{0, -1}}, make([]uint64, b.words)
	for sizes := []int{1}; len(b.now.prefixes) > 0; sizes = append(sizes, len(b.now.prefixes)) {
		if b.listing.tooMany(len(b.trail) + stillToCome(sizes)) {
			return false
		}
		b.rehash(2 * len(b.now.prefixes))
		for k := range b.now.prefixes {
			switch from := &b.now.prefixes[k]; {
			case from.outdone:
			case from.node == 0 && b.first > 0:
				b.path = pathOf(b.trail, from.parent, b.path)
				b.list(net.customers(forward, b.path), from.cost+net.problem.Offset)
			default:
				b.leave(k)
			}
			if !b.pause(300) || b.listing.tooMany(len(b.trail)+len(b.next.prefixes)) {
				return false
			}
		}
		b.first, b.labels = int32(len(b.trail)), b.labels+len(b.next.prefixes)
		b.trail = slices.Grow(b.trail, len(b.next.prefixes))
		for _, p := range b.next.prefixes {
			b.trail = append(b.trail, p.step)
		}
		b.now, b.next = b.next, layer{b.now.prefixes[:0], b.now.sets[:0], b.now.states[:0], b.now.others[:0]}
	}
	return true
}

// stillToCome estimates the size of all layers after some. The logarithm of the growth
// from layer to layer falls by about the same factor each time, and the layers stay
// near their greatest size for about as long as it took to get there.
func stillToCome(sizes []int) int {
	const slowestFall, fewestLayers, tellingSize = 0.8, 4, 1000
	k := len(sizes) - 1
	if k < 2 || sizes[k] < tellingSize || sizes[k] <= sizes[k-1] {
		return 0
	}
	growth := math.Log(float64(sizes[k]) / float64(sizes[k-1]))
	fall := min(growth/max(growth, math.Log(float64(sizes[k-1])/float64(sizes[k-2]))), slowestFall)
	if k == 2 {
		fall = min(fall, 0.5) // The first layer has all customers, and says little.
	}
	greatest := float64(sizes[k]) * math.Exp(growth*fall/(1-fall))
	return int(min(greatest*float64(max(fewestLayers, k/2)), math.MaxInt32/2))
}

// leave extends a prefix of the present layer in every way that has a chance.
func (b *breadthFirst) leave(k int) {
	net, from := b.net, &b.now.prefixes[k]
	room, floors := b.shared.Cutoff()-net.problem.Offset-from.cost, b.opposite.floors(net.level(net.key.limit-from.key))
	copy(b.set, b.now.sets[k*b.words:])
	if home := net.home[forward][from.node]; home <= room && from.key >= net.leastKey {
		b.follow(k, link{cost: home})
	}
	for _, l := range net.links[forward][from.node] {
		if l.cost-net.prize[l.to]+floors[l.to] <= room && b.set[l.to>>6]>>(l.to&63)&1 == 0 {
			b.set[l.to>>6] ^= 1 << (l.to & 63)
			b.follow(k, l)
			b.set[l.to>>6] ^= 1 << (l.to & 63)
		}
	}
}

// follow puts a prefix with one more arc in the next layer, unless a rival there outdoes it.
func (b *breadthFirst) follow(k int, l link) {
	net, next, w := b.net, &b.next, l.to
	p, ok := b.extended(k, l)
	if !ok {
		return
	}
	count, sums, words, v := len(next.prefixes), len(net.others), net.words, b.now.prefixes[k].node
	if count == cap(next.prefixes) {
		next.double()
	}
	others, ok := net.stepOthers(next.others, b.now.others[k*sums:][:sums], forward, v, w)
	states := net.arrive(next.states, b.now.states[k*words:][:words], forward, v, w)
	own := usage{others[count*sums:], states[count*words:]}
	next.others, next.states = others[:count*sums], states[:count*words]
	p.cost += net.visit(own.state, w)
	if !ok || w > 0 && !b.hopeful(&p, own) {
		return
	}
	slot := b.slot(&p, b.set)
	at, ok := b.contest(&p, *slot)
	switch {
	case !ok:
	case at >= 0:
		p.rival = next.prefixes[at].rival
		next.prefixes[at] = p
		copy(next.others[at*sums:], own.others)
		copy(next.states[at*words:], own.state)
	default:
		p.rival, *slot = *slot, int32(count+1)
		next.prefixes, next.sets = append(next.prefixes, p), append(next.sets, b.set...)
		next.others, next.states = others, states
		if 2*count > len(b.table) {
			b.rehash(2 * len(b.table))
		}
	}
}

// extended returns a prefix of the present layer after a link, and whether its key allows that.
func (b *breadthFirst) extended(k int, l link) (p prefix, ok bool) {
	net, from, w := b.net, &b.now.prefixes[k], l.to
	tail, head := net.arc(forward, from.node, w)
	p = prefix{
		cost: from.cost + l.cost - net.prize[w], distance: from.distance + net.problem.Distance(tail, head),
		hash: from.hash ^ scramble(w), step: step{w, b.first + int32(k)},
	}
	if w == 0 {
		_, ok = net.stepped(&net.key, from.key, forward, from.node, 0)
		return p, ok
	}
	p.key, ok = net.advance(from.key, l)
	if b.clock != nil {
		p.time, _ = net.stepped(b.clock, from.time, forward, from.node, w)
	}
	if !math.IsInf(net.problem.MaxLength, 1) {
		p.length = from.length + net.problem.Length(tail, head)
	}
	return p, ok
}

// contest compares a prefix with its rivals, from 1 + the place of the first on. It reports
// whether the prefix stays, and returns the place of a rival that does not, or −1.
func (b *breadthFirst) contest(p *prefix, first int32) (free int, stays bool) {
	free = -1
	for next := first; next > 0; next = b.next.prefixes[next-1].rival {
		old := &b.next.prefixes[next-1]
		if !old.outdone && b.outdoes(old, p) {
			return -1, false
		}
		if old.outdone || b.outdoes(p, old) {
			old.outdone, free = true, int(next-1)
		}
	}
	return free, true
}

// outdoes orders rivals in a way that no dual changes. Of two that are alike, that
// from the lower node wins, and then that from the shorter and earlier prefix.
func (b *breadthFirst) outdoes(p, q *prefix) bool {
	if p.distance > q.distance || p.time > q.time || p.length > q.length {
		return false
	}
	if p.distance < q.distance || p.time < q.time || p.length < q.length {
		return true
	}
	x, y := &b.now.prefixes[p.parent-b.first], &b.now.prefixes[q.parent-b.first]
	return cmp.Or(cmp.Compare(x.node, y.node), cmp.Compare(x.distance, y.distance), cmp.Compare(x.time, y.time), cmp.Compare(x.length, y.length)) < 0
}

func (b *breadthFirst) hopeful(p *prefix, u usage) bool {
	h := half{at: p.node, cost: p.cost, key: p.key, usage: u}
	for bit, v := range b.memories.lists[p.node] {
		h.memory |= b.set[v>>6] >> (v & 63) & 1 << bit
	}
	found, work := b.opposite.completes(&h, b.shared.Cutoff()-b.net.problem.Offset, &b.rider)
	b.work += int64(250 + work)
	return found
}

// slot returns the table's entry for a set and a last node, which is 0 if there is none.
func (b *breadthFirst) slot(p *prefix, set []uint64) *int32 {
	for i := p.hash + uint64(p.node)*0x9e3779b97f4a7c15; ; i++ {
		slot := &b.table[i&uint64(len(b.table)-1)]
		at := int(*slot - 1)
		if at < 0 {
			return slot
		}
		if old := &b.next.prefixes[at]; old.hash == p.hash && old.node == p.node && slices.Equal(b.next.sets[at*b.words:][:b.words], set) {
			return slot
		}
	}
}

// rehash builds the table anew with at least that many entries.
func (b *breadthFirst) rehash(size int) {
	b.table = resize(b.table, 1<<bits.Len(uint(size-1)|15))
	clear(b.table)
	for k := range b.next.prefixes { // the last of some rivals is their first
		*b.slot(&b.next.prefixes[k], b.next.sets[k*b.words:][:b.words]) = int32(k + 1)
	}
}

// scramble is the output function of SplitMix64.
func scramble(v int32) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
