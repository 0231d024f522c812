package labeling

import (
	"math"
	"math/bits"
	"slices"
)

// A label is a path from the depot as it arrives at a node. Its cost and state
// are without the visit to that node, and its resources with it. So two labels
// at one node, from opposite directions, join into a tour by adding one visit.
type label struct {
	cost, key float64
	memory    uint64
}

// A run is a stretch of one node's labels, of one level and by increasing cost.
type run struct{ from, to, level int32 }

// The work of a call of sieve, of a block there, and of a label that passes.
const sieveWork, blockWork, labelWork = 25, 2, 15

type step struct{ node, parent int32 }

// A shelf holds the labels of one node, with their other resources and states beside them.
type shelf struct {
	labels []label
	ids    []int32 // their places in the trail
	blocks []block
	runs   []run // by increasing level
	// floor is the least cost.
	floor  float64
	others []float64
	states []uint64
}

// A store holds the labels of one pass.
type store struct {
	net *network
	// sums is how many of the network's other resources its labels have.
	sums    int
	shelves []shelf // by node
	// By level and node, for levels below closed: the number of blocks up to that
	// level, and their floor.
	blockCount []int32
	floor      []float64
	closed     int

	// By label: how it came about, its other resources, and its state as it leaves.
	trail  []step
	others []float64
	states []uint64
}

// reset leaves only the path that is still at the depot, and keeps the memory.
func (s *store) reset(net *network, sums int) {
	n := len(net.node)
	s.net, s.sums, s.closed = net, sums, 0
	s.shelves = resize(s.shelves, n)
	for v := range s.shelves {
		sh := &s.shelves[v]
		*sh = shelf{sh.labels[:0], sh.ids[:0], sh.blocks[:0], sh.runs[:0], math.Inf(1), sh.others[:0], sh.states[:0]}
	}
	s.blockCount = resize(s.blockCount, n*net.levels)
	s.floor = resize(s.floor, n*net.levels)
	s.trail, s.others, s.states = s.trail[:0], s.others[:0], s.states[:0]
	id := s.add(&candidate{parent: -1}, 0, true)
	start := usage{make([]float64, sums), make([]uint64, net.words)}
	s.addUsage(id, start, start.state)
}

// plain reports whether the key is all there is to a label's resources.
func (s *store) plain() bool { return s.sums == 0 && s.net.words == 0 }

// usageOf returns what a label leaves its node with.
func (s *store) usageOf(id int32) usage {
	return usage{s.others[int(id)*s.sums:][:s.sums], s.states[int(id)*s.net.words:][:s.net.words]}
}

// add appends a label to its node's last run, or to a new one, and returns its id.
func (s *store) add(c *candidate, level int, newRun bool) int32 {
	sh, id := &s.shelves[c.node], int32(len(s.trail))
	at := int32(len(sh.labels))
	sh.labels, sh.ids = append(sh.labels, label{c.cost, c.key, c.memory}), append(sh.ids, id)
	s.trail = append(s.trail, step{c.node, c.parent})
	sh.blocks = appendToBlocks(sh.blocks, int(at), &sh.labels[at])
	if newRun {
		sh.runs, sh.floor = append(sh.runs, run{at, at, int32(level)}), lesser(sh.floor, c.cost)
	}
	sh.runs[len(sh.runs)-1].to++
	return id
}

// addUsage gives the last label of a store that is not plain its usage as it arrives, and its state as it leaves.
func (s *store) addUsage(id int32, arriving usage, leaving []uint64) {
	sh := &s.shelves[s.trail[id].node]
	sh.others = append(sh.others, arriving.others...)
	sh.states = append(sh.states, arriving.state...)
	s.others = append(s.others, arriving.others...)
	s.states = append(s.states, leaving...)
}

// closeLevel records that the next level gets no more labels.
func (s *store) closeLevel() {
	n := len(s.shelves)
	counts, floors := s.blockCount[s.closed*n:][:n], s.floor[s.closed*n:][:n]
	for v := range s.shelves {
		counts[v], floors[v] = int32(len(s.shelves[v].blocks)), s.shelves[v].floor
	}
	s.closed++
}

// floors returns, by node, the least cost of a label of at most a closed level.
func (s *store) floors(level int) []float64 { return s.floor[level*len(s.shelves):][:len(s.shelves)] }

// blocksFor returns the blocks of v's shelf that have keys of at most some value.
func (s *store) blocksFor(v int32, most float64) []block {
	blocks := s.shelves[v].blocks
	if level := s.net.level(most); level < s.closed {
		return blocks[:s.blockCount[level*len(s.shelves)+int(v)]]
	}
	return blocks
}

// find returns the place on v's shelf of a label that answers a query and its
// rider, which may be nil, or else −1. It also returns its work.
func (s *store) find(v int32, q *query, x *rider) (place, work int) {
	blocks, m := s.blocksFor(v, q.most), q.mesh()
	for {
		at, passed := sieve(blocks, &m)
		work += sieveWork + blockWork*(len(blocks)-at)
		if passed == 0 {
			return -1, work
		}
		for ; passed != 0; passed &= passed - 1 {
			place = at*blockSize + bits.TrailingZeros32(passed)
			work += labelWork
			if s.answers(v, place, q, x) {
				return place, work
			}
		}
		blocks = blocks[:at]
	}
}

// cheapest returns the place of the label that completes a half best, or −1 if none
// does for at most dearest. cost is what it adds to the half's. x is scratch.
func (s *store) cheapest(h *half, dearest float64, x *rider) (place int, cost float64, work int) {
	q, sh := s.net.completing(h, dearest), &s.shelves[h.at]
	x = s.meeting(x, h)
	place = -1
	for blocks := s.blocksFor(h.at, q.most); ; {
		m := q.mesh()
		at, passed := sieve(blocks, &m)
		work += sieveWork + blockWork*(len(blocks)-at)
		if passed == 0 {
			return place, cost, work
		}
		for ; passed != 0; passed &= passed - 1 {
			k := at*blockSize + bits.TrailingZeros32(passed)
			work += labelWork
			if !s.answers(h.at, k, &q, x) {
				continue
			}
			place, cost = k, sh.labels[k].cost
			if x != nil {
				cost += s.net.penalties(sh.states[k*s.net.words:], x.bias, h.at)
			}
			q.dearest = cost
		}
		blocks = blocks[:at]
	}
}

// answers reports whether the label at a place on v's shelf answers a query and its rider.
func (s *store) answers(v int32, at int, q *query, x *rider) bool {
	sh := &s.shelves[v]
	l := &sh.labels[at]
	if !q.admits(l.cost, l.key, l.memory) {
		return false
	}
	return x == nil || s.net.leaves(q.dearest-l.cost, x, usage{sh.others[at*s.sums:], sh.states[at*s.net.words:]}, v) >= 0
}

// path returns the customers of a label, from the depot on.
func (s *store) path(id int32, path []int32) []int32 { return pathOf(s.trail, id, path) }

func pathOf(trail []step, id int32, path []int32) []int32 {
	for path = path[:0]; id > 0; id = trail[id].parent {
		path = append(path, trail[id].node)
	}
	slices.Reverse(path)
	return path
}

// visits reports whether a label's path holds v.
func (s *store) visits(id, v int32) bool {
	for id > 0 && s.trail[id].node != v {
		id = s.trail[id].parent
	}
	return id > 0
}
