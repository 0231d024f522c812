package labeling

import (
	"math"
	"slices"
)

// A label is a path from the depot as it arrives at a node. Its cost and parity
// are without the visit to that node, and its resources with it. So two labels
// at one node, from opposite directions, join into a tour by adding one visit.
type label struct {
	cost, key float64
	memory    uint64
	// id and parent are places in the trail.
	id, parent int32
}

// A run is a stretch of one node's labels, of one level and by increasing cost.
type run struct {
	from, to, level int32
	// floor is the least cost in this run and all before it.
	floor float64
}

type step struct{ node, parent int32 }

// A store holds the labels of one pass.
type store struct {
	net    *network
	labels [][]label // by node
	runs   [][]run   // by node, by increasing level
	// By level and node, for levels below closed: the number of runs up to that
	// level, and their floor.
	runCount []int32
	floor    []float64
	closed   int

	// By label: how it came about, its other resources, and its parity as it leaves.
	trail  []step
	others []float64
	parity []uint64
}

// reset leaves only the path that is still at the depot, and keeps the memory.
func (s *store) reset(net *network) {
	n := len(net.node)
	s.net, s.closed = net, 0
	s.labels, s.runs = slices.Grow(s.labels[:0], n)[:n], slices.Grow(s.runs[:0], n)[:n]
	for v := range n {
		s.labels[v], s.runs[v] = s.labels[v][:0], s.runs[v][:0]
	}
	s.runCount = slices.Grow(s.runCount[:0], n*net.levels)[:n*net.levels]
	s.floor = slices.Grow(s.floor[:0], n*net.levels)[:n*net.levels]
	s.labels[0], s.runs[0] = append(s.labels[0], label{parent: -1}), append(s.runs[0], run{to: 1})
	s.trail = append(s.trail[:0], step{0, -1})
	s.others = append(s.others[:0], make([]float64, len(net.others))...)
	s.parity = append(s.parity[:0], make([]uint64, net.parityWords)...)
}

func (s *store) othersOf(id int32) []float64 {
	return s.others[int(id)*len(s.net.others):][:len(s.net.others)]
}

func (s *store) parityOf(id int32) []uint64 {
	return s.parity[int(id)*s.net.parityWords:][:s.net.parityWords]
}

// add appends a label to v's last run, or to a new one.
func (s *store) add(v int32, l label, level int, newRun bool) {
	at := int32(len(s.labels[v]))
	s.labels[v], s.trail = append(s.labels[v], l), append(s.trail, step{v, l.parent})
	runs := s.runs[v]
	if !newRun {
		runs[len(runs)-1].to++
		return
	}
	floor := l.cost
	if len(runs) > 0 && runs[len(runs)-1].floor < floor {
		floor = runs[len(runs)-1].floor
	}
	s.runs[v] = append(runs, run{at, at + 1, int32(level), floor})
}

// closeLevel records that the next level gets no more labels.
func (s *store) closeLevel() {
	at := s.closed * len(s.runs)
	for v, runs := range s.runs {
		if s.runCount[at+v], s.floor[at+v] = int32(len(runs)), math.Inf(1); len(runs) > 0 {
			s.floor[at+v] = runs[len(runs)-1].floor
		}
	}
	s.closed++
}

// floors returns, by node, the least cost of a label of at most a closed level.
func (s *store) floors(level int) []float64 { return s.floor[level*len(s.runs):][:len(s.runs)] }

// find reports whether a label at v answers the query and passes the test,
// which may be nil. It also returns how many labels it looked at.
func (s *store) find(v int32, q *query, test func(*label) bool) (found bool, looked int) {
	runs, labels := s.runs[v], s.labels[v]
	if level := s.net.level(q.most); level < s.closed {
		runs = runs[:s.runCount[level*len(s.runs)+int(v)]]
	}
	lowest := int32(q.least * s.net.levelScale)
	for k := len(runs) - 1; k >= 0 && runs[k].floor <= q.dearest && runs[k].level >= lowest; k-- {
		stretch := labels[runs[k].from:runs[k].to]
		looked += 3
		for i := range stretch {
			l := &stretch[i]
			if l.cost > q.dearest {
				break
			}
			looked++
			if q.admits(l.cost, l.key, l.memory) && (test == nil || test(l)) {
				return true, looked
			}
		}
	}
	return false, looked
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

// A half is a path that has made its visit to the node that it is at.
type half struct {
	at        int32
	cost, key float64
	memory    uint64
	others    []float64
	parity    []uint64
}

// completing returns the query for labels that make a tour of a path with this
// key and memory. The key is without the node at which they meet.
func (r *resources) completing(key, dearest float64, memory uint64) query {
	return query{least: r.leastKey - key - 1e-12*r.leastKey, most: r.key.limit - key, dearest: dearest, avoid: memory}
}

// completes reports whether a label of the store, read backwards, joins with a
// half into a relaxed tour whose arcs, visits and triples cost at most dearest.
func (s *store) completes(h *half, dearest float64) (found bool, looked int) {
	net := s.net
	q := net.completing(h.key-net.key.atNode[h.at], dearest-h.cost, h.memory)
	if net.plain() {
		return s.find(h.at, &q, nil)
	}
	return s.find(h.at, &q, func(l *label) bool {
		for k, sum := range s.othersOf(l.id) {
			if r := &net.others[k]; sum+(h.others[k]-r.atNode[h.at]) > r.limit {
				return false
			}
		}
		return l.cost+net.sharedPenalty(h.parity, s.parityOf(l.parent)) <= q.dearest
	})
}
