package labeling

import (
	"math"
	"slices"
)

// A label is a path from the depot as it arrives at a node. Its cost and state
// are without the visit to that node, and its resources with it. So two labels
// at one node, from opposite directions, join into a tour by adding one visit.
type label struct {
	cost, key float64
	memory    uint64
	// id is its place in the trail.
	id int32
}

// A run is a stretch of one node's labels, of one level and by increasing cost.
type run struct {
	from, to, level int32
	// floor is the least cost in this run and all before it.
	floor float64
}

type step struct{ node, parent int32 }

// A shelf holds the labels of one node, with their other resources and states beside them.
type shelf struct {
	labels []label
	runs   []run // by increasing level
	others []float64
	states []uint64
}

// A store holds the labels of one pass.
type store struct {
	net *network
	// sums is how many of the network's other resources its labels have.
	sums    int
	shelves []shelf // by node
	// By level and node, for levels below closed: the number of runs up to that
	// level, and their floor.
	runCount []int32
	floor    []float64
	closed   int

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
		*sh = shelf{sh.labels[:0], sh.runs[:0], sh.others[:0], sh.states[:0]}
	}
	s.runCount = resize(s.runCount, n*net.levels)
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
	sh.labels = append(sh.labels, label{c.cost, c.key, c.memory, id})
	s.trail = append(s.trail, step{c.node, c.parent})
	if !newRun {
		sh.runs[len(sh.runs)-1].to++
		return id
	}
	floor := c.cost
	if len(sh.runs) > 0 && sh.runs[len(sh.runs)-1].floor < floor {
		floor = sh.runs[len(sh.runs)-1].floor
	}
	sh.runs = append(sh.runs, run{at, at + 1, int32(level), floor})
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
	counts, floors := s.runCount[s.closed*n:][:n], s.floor[s.closed*n:][:n]
	for v := range s.shelves {
		runs := s.shelves[v].runs
		counts[v], floors[v] = int32(len(runs)), math.Inf(1)
		if len(runs) > 0 {
			floors[v] = runs[len(runs)-1].floor
		}
	}
	s.closed++
}

// floors returns, by node, the least cost of a label of at most a closed level.
func (s *store) floors(level int) []float64 { return s.floor[level*len(s.shelves):][:len(s.shelves)] }

// find returns the place on v's shelf of a label that answers a query and its
// rider, which may be nil, or else −1. It also returns how many labels it looked at.
func (s *store) find(v int32, q *query, x *rider) (at, looked int) {
	sh := &s.shelves[v]
	runs := sh.runs
	if level := s.net.level(q.most); level < s.closed {
		runs = runs[:s.runCount[level*len(s.shelves)+int(v)]]
	}
	lowest := int32(q.least * s.net.levelScale)
	for k := len(runs) - 1; k >= 0 && runs[k].floor <= q.dearest && runs[k].level >= lowest; k-- {
		first := int(runs[k].from)
		stretch := sh.labels[first:runs[k].to]
		looked += 3
		for i := range stretch {
			l := &stretch[i]
			if l.cost > q.dearest {
				break
			}
			looked++
			if q.admits(l.cost, l.key, l.memory) && (x == nil || s.leaves(q.dearest-l.cost, x, v, first+i) >= 0) {
				return first + i, looked
			}
		}
	}
	return -1, looked
}

// cheapest returns the place of the label that completes a half best, or −1 if none
// does for at most dearest. cost is what it adds to the half's. x is scratch.
func (s *store) cheapest(h *half, dearest float64, x *rider) (at int, cost float64, looked int) {
	q := s.net.completing(h, dearest)
	x = s.meeting(x, h)
	sh := &s.shelves[h.at]
	runs := sh.runs[:s.runCount[s.net.level(q.most)*len(s.shelves)+int(h.at)]]
	at = -1
	for k := len(runs) - 1; k >= 0 && runs[k].floor <= q.dearest; k-- {
		looked += 3
		for i := int(runs[k].from); i < int(runs[k].to) && sh.labels[i].cost <= q.dearest; i++ {
			l := &sh.labels[i]
			looked++
			if !q.admits(l.cost, l.key, l.memory) {
				continue
			}
			paid := l.cost
			if x != nil {
				if s.leaves(q.dearest-l.cost, x, h.at, i) < 0 {
					continue
				}
				paid += s.net.penalties(sh.states[i*s.net.words:], x.bias, h.at)
			}
			at, cost, q.dearest = i, paid, math.Nextafter(paid, math.Inf(-1))
		}
	}
	return at, cost, looked
}

// leaves is the network's, for the label at a place on v's shelf.
func (s *store) leaves(room float64, x *rider, v int32, at int) float64 {
	sh := &s.shelves[v]
	return s.net.leaves(room, x, usage{sh.others[at*s.sums:], sh.states[at*s.net.words:]}, v)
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
