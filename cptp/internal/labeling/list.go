package labeling

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// pathsPerTour is how many paths a listing may make for each tour that it may return.
const pathsPerTour = 30

// List is the route enumeration of Baldacci and Mingozzi. For each set of two or
// more customers whose shortest tour is below the cutoff, it returns that tour.
// It may return one tour each for other sets too. Ties in length are broken in
// a way that does not depend on costs and prizes.
//
// It gives up, and reports false, if ctx is done or the tours look to be more
// than most. It offers the incumbent nothing, and must come before any Run.
func (e *Engine) List(ctx context.Context, most int, pyramidal bool) (tours []model.Tour, complete bool) {
	e.listing, e.pyramidal = &listing{most: most}, pyramidal
	defer func() { e.listing = nil }()
	e.atOnce(ctx, math.MaxInt64, func() {
		if pyramidal {
			y := e.newPyramid(true)
			complete = y.relaxKey() && y.fillTable() && y.climb() && y.listClosed()
		} else if last := e.boundCompletions(); last != nil {
			complete = (&breadthFirst{Engine: e, opposite: last.store, words: len(e.net.node)/64 + 1}).run()
		}
	})
	if !complete {
		return nil, e.shared.Proved()
	}
	return e.listing.tours, true
}

// A listing collects the tours of List.
type listing struct {
	most  int
	tours []model.Tour
}

// tooMany reports whether a listing that has made that many paths should give up.
func (l *listing) tooMany(paths int) bool {
	const fewPaths = 10000
	return len(l.tours) > l.most || (paths-fewPaths)/pathsPerTour > l.most || paths > math.MaxInt32/2
}

func (e *Engine) list(customers []int) {
	if value := e.net.problem.Value(customers); len(customers) > 1 && e.shared.Wants(value) {
		e.listing.tours = append(e.listing.tours, model.Tour{Customers: customers, Value: value})
	}
}

// boundCompletions returns a complete backward pass, or nil if the search is over.
func (e *Engine) boundCompletions() (last *pass) {
	var opposite *store
	for round := range 2 {
		last = e.newPass(direction(round)%e.net.directions(), e.net.penalised(nil), &e.stores[round], opposite)
		if !last.run() {
			return nil
		}
		endings := e.bestEndings(last)
		if e.removeArcs(last); e.over() {
			return nil
		}
		if opposite = last.store; round == 0 {
			for _, end := range endings {
				e.path = opposite.path(end.label, e.path)
				e.memories.forbidCycles(e.path)
			}
			e.recall()
		}
	}
	return last
}

// A prefix is the shortest known path through a set of customers to a node.
type prefix struct {
	cost, key, length float64
	hash              uint64 // of the set
	step
}

// A layer holds the prefixes with one number of customers. Each has a stretch
// of sets, parity and others.
type layer struct {
	prefixes     []prefix
	sets, parity []uint64
	others       []float64
}

// double makes room for as many prefixes again, which copies far less than append would.
func (l *layer) double() {
	l.prefixes, l.others = slices.Grow(l.prefixes, len(l.prefixes)), slices.Grow(l.others, len(l.others))
	l.sets, l.parity = slices.Grow(l.sets, len(l.sets)), slices.Grow(l.parity, len(l.parity))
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
	// table is a hash table of 1 + the places in next, and set is the set that is being looked up.
	table []int32
	set   []uint64
}

func (b *breadthFirst) run() bool {
	net := b.net
	b.now = layer{[]prefix{{}}, make([]uint64, b.words), make([]uint64, net.parityWords), make([]float64, len(net.others))}
	b.trail, b.set = []step{{0, -1}}, make([]uint64, b.words)
	for sizes := []int{1}; len(b.now.prefixes) > 0; sizes = append(sizes, len(b.now.prefixes)) {
		if b.listing.tooMany(len(b.trail) + stillToCome(sizes)) {
			return false
		}
		b.rehash(2 * len(b.now.prefixes))
		for k := range b.now.prefixes {
			if from := &b.now.prefixes[k]; from.node == 0 && b.first > 0 {
				b.path = pathOf(b.trail, from.parent, b.path)
				b.list(net.customers(forward, b.path))
			} else {
				b.leave(k)
			}
			if !b.pause(100) || b.listing.tooMany(len(b.trail)+len(b.next.prefixes)) {
				return false
			}
		}
		b.first, b.labels = int32(len(b.trail)), b.labels+len(b.next.prefixes)
		b.trail = slices.Grow(b.trail, len(b.next.prefixes))
		for _, p := range b.next.prefixes {
			b.trail = append(b.trail, p.step)
		}
		b.now, b.next = b.next, layer{b.now.prefixes[:0], b.now.sets[:0], b.now.parity[:0], b.now.others[:0]}
	}
	return true
}

// stillToCome estimates the size of all layers after some. The growth from layer
// to layer falls, as a rule ever more slowly, so that the estimate errs low.
func stillToCome(sizes []int) int {
	const slowestFall = 0.8
	k := len(sizes) - 1
	if k < 3 {
		return 0
	}
	size, total := float64(sizes[k]), 0.0
	growth := size / float64(sizes[k-1])
	fall := min(growth*float64(sizes[k-2])/float64(sizes[k-1]), slowestFall)
	for size >= 1 && total < math.MaxInt32/2 {
		growth *= fall
		size *= growth
		total += size
	}
	return int(min(total, math.MaxInt32/2))
}

// leave extends a prefix of the present layer in every way that has a chance.
func (b *breadthFirst) leave(k int) {
	net, from := b.net, &b.now.prefixes[k]
	room, floors := b.shared.Cutoff()-net.problem.Offset-from.cost, b.opposite.floors(net.level(net.key.limit-from.key))
	copy(b.set, b.now.sets[k*b.words:])
	if home := net.home[forward][from.node]; home <= room && from.key >= net.leastKey {
		b.follow(k, link{0, home})
	}
	for _, l := range net.links[forward][from.node] {
		if l.cost-net.prize[l.to]+floors[l.to] <= room && b.set[l.to>>6]>>(l.to&63)&1 == 0 {
			b.set[l.to>>6] ^= 1 << (l.to & 63)
			b.follow(k, l)
			b.set[l.to>>6] ^= 1 << (l.to & 63)
		}
	}
}

// follow puts a prefix with one more arc in the next layer, unless that has one
// as short. Of two equally short ones, that from the lower node stays.
func (b *breadthFirst) follow(k int, l link) {
	net, next, from, w := b.net, &b.next, &b.now.prefixes[k], l.to
	p := prefix{
		cost: from.cost + l.cost - net.prize[w], key: from.key + net.key.atNode[w] + net.arcShare(&net.key, forward, from.node, w),
		length: from.length + net.problem.Length(net.arc(forward, from.node, w)), hash: from.hash ^ scramble(w), step: step{w, b.first + int32(k)},
	}
	if p.key > net.key.limit {
		return
	}
	count, sums, words := len(next.prefixes), len(net.others), net.parityWords
	if count == cap(next.prefixes) {
		next.double()
	}
	others, ok := net.stepOthers(next.others, b.now.others[k*sums:], forward, from.node, w)
	parity, paid := net.visit(next.parity, b.now.parity[k*words:], w)
	next.others, next.parity = others[:count*sums], parity[:count*words]
	if p.cost += paid; !ok || w > 0 && !b.hopeful(&p, others[count*sums:], parity[count*words:]) {
		return
	}
	slot := b.slot(&p, b.set)
	if *slot == 0 {
		next.prefixes, next.sets, next.others, next.parity = append(next.prefixes, p), append(next.sets, b.set...), others, parity
		if *slot = int32(count + 1); 2*count > len(b.table) {
			b.rehash(2 * len(b.table))
		}
		return
	}
	at := int(*slot - 1)
	if old := &next.prefixes[at]; p.length < old.length || p.length == old.length && from.node < b.trail[old.parent].node {
		*old = p
		copy(next.others[at*sums:], others[count*sums:])
		copy(next.parity[at*words:], parity[count*words:])
	}
}

func (b *breadthFirst) hopeful(p *prefix, others []float64, parity []uint64) bool {
	h := half{at: p.node, cost: p.cost, key: p.key, others: others, parity: parity}
	for bit, v := range b.memories.lists[p.node] {
		h.memory |= b.set[v>>6] >> (v & 63) & 1 << bit
	}
	found, looked := b.opposite.completes(&h, b.shared.Cutoff()-b.net.problem.Offset)
	b.work += int64(60 + 2*looked)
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
	for k := range b.next.prefixes {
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
