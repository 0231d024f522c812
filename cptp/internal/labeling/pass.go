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
