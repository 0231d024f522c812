package branchcut

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
)

const (
	// A subject is probed until its history has reliable entries.
	reliable = 2
	// A node has at most mostProbes probes, of probePivots pivots a side, and no
	// more after lookahead in a row have not beaten the best.
	mostProbes, probePivots, lookahead = 10, 20, 4
	// leastGain is the share of the gap that is added to both gains before they are multiplied.
	leastGain = 1e-3
)

// A choice is a subject with what branching on it is expected to gain.
type choice struct {
	subject
	index    int // its column
	set      *cut
	value    float64
	down, up float64
	seen     int
}

type branching struct {
	choices []choice
}

// branch splits a node in two, the side to dive into first. Without an LP
// solution to go by, or with an integral one, it still makes progress.
func (w *worker) branch(n *node, solved bool) []*node {
	var c choice
	if solved && !w.support.integral {
		c = w.choose()
	}
	if c.kind == nothing {
		if c = w.chooseUndecided(n, solved); c.kind == nothing {
			return nil
		}
	}
	from := w.save()
	child := func(up bool, change float64) *node {
		return &node{from: from, decision: decision{c.subject, up, c.set, n.bound, change}, bound: n.bound, depth: n.depth + 1}
	}
	return []*node{child(true, 1-c.value), child(false, c.value)}
}

// choose is reliability branching: choices whose history is short are probed
// with a few pivots, the most promising first.
func (w *worker) choose() choice {
	w.listChoices()
	gap := (w.cutoff() - w.bound) * w.unit
	score := func(c *choice) float64 {
		least := leastGain * min(gap, w.gapTarget(w.bound*w.unit+w.problem.Offset)-w.bound*w.unit-w.problem.Offset)
		return (min(c.down, gap) + least) * (min(c.up, gap) + least)
	}
	slices.SortStableFunc(w.choices, func(a, b choice) int { return cmp.Compare(score(&b), score(&a)) })
	var best choice
	bestScore, probes, idle := -1.0, 0, 0
	for k := range w.choices {
		c := &w.choices[k]
		if c.seen < reliable {
			if probes >= mostProbes || idle >= lookahead || w.stopped() {
				if best.kind != nothing {
					continue
				}
			} else {
				w.probe(c)
				probes++
				idle++
			}
		}
		if s := score(c); s > bestScore {
			best, bestScore, idle = *c, s, 0
		}
	}
	return best
}

func (w *worker) listChoices() {
	w.choices = w.choices[:0]
	add := func(s subject, column int, value float64) {
		c := choice{subject: s, index: column, value: value}
		c.down, c.up, c.seen = w.memory.history.estimate(s, value)
		w.choices = append(w.choices, c)
	}
	for _, v := range w.support.visited {
		if y := w.y(v); fractional(y) && w.state[v] == free {
			add(subject{kind: onNode, u: v}, int(w.yColumn[v]), y)
		}
	}
	if len(w.choices) == 0 {
		for k, x := range w.x() {
			if c := &w.columns[k]; fractional(x) && c.state == free {
				add(subject{onArc, c.from, c.to}, w.firstArc+k, x)
			}
		}
	}
}

// probe estimates both gains of a choice.
func (w *worker) probe(c *choice) {
	limit, base := w.cutoff(), w.lp.Objective()
	gain := func(up bool, change float64) float64 {
		value := 0.0
		if up {
			value = 1
		}
		gain := max(0, w.lp.Probe([]lp.Change{{Index: c.index, Lo: value, Hi: value}}, probePivots, limit)-base) * w.unit
		w.memory.history.note(c.subject, up, gain, change)
		return gain
	}
	c.down, c.up = gain(false, c.value), gain(true, 1-c.value)
}

// chooseUndecided returns something that is not fixed yet, or nothing if the
// node is done. It serves where the LP's solution is a tour that does not prune
// its node, because all customer sets are wanted or a tolerance is in the way,
// and where the LP has failed.
func (w *worker) chooseUndecided(n *node, solved bool) choice {
	used := func(value float64) bool { return !solved || value > 0.5 }
	var others []int
	for _, v := range w.alive {
		if w.state[v] == free {
			if used(w.y(v)) {
				return choice{subject: subject{kind: onNode, u: v}, value: 1}
			}
			others = append(others, int(v))
		}
	}
	if len(others) > 0 {
		return choice{subject: subject{kind: onSet}, set: w.enterCut(others)}
	}
	if !w.problem.Admits(w.customers()) || solved && w.isTour && w.shared.Settles(n.bound, w.problem.Value(w.tour)) {
		return choice{}
	}
	return w.chooseArc(used)
}

// customers lists those that are alive, in order.
func (w *worker) customers() (sorted []int) {
	for _, v := range w.alive[1:] {
		if w.state[v] != dead {
			sorted = append(sorted, int(v))
		}
	}
	slices.Sort(sorted)
	return sorted
}

// chooseArc returns a free arc, if possible one that is used. When the required
// arcs are a whole tour, or no arc is free, the node holds at most that tour.
func (w *worker) chooseArc(used func(float64) bool) choice {
	if w.traceTour(func(k int) bool { return w.columns[k].state == required }) {
		w.shared.Offer(w.tour)
		return choice{}
	}
	isFree := func(c column) bool { return c.state == free }
	if !slices.ContainsFunc(w.columns, isFree) {
		w.addAnyArc()
	}
	best := slices.IndexFunc(w.columns, isFree)
	if best < 0 {
		return choice{}
	}
	for k, x := range w.x() {
		if isFree(w.columns[k]) && used(x) {
			best = k
			break
		}
	}
	// A chosen arc has to stay in the snapshot's LP.
	w.reduced = w.reduced[:0]
	return choice{subject: subject{onArc, w.columns[best].from, w.columns[best].to}, value: 1}
}

// addAnyArc moves one more arc into the LP, if one is left outside.
func (w *worker) addAnyArc() {
	if w.catalogue == nil {
		w.outside = w.outside[:0]
		for _, u := range w.alive {
			for _, v := range w.alive {
				if a, ok := w.newArc(u, v); ok && a.from == u && w.findColumn(u, v) < 0 {
					w.outside = append(w.outside, a)
				}
			}
		}
		w.catalogueArcs()
	}
	if last := len(w.outside) - 1; last >= 0 {
		w.addArc(w.outside[last], free)
		w.outside = w.outside[:last]
	}
}
