package branchcut

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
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
	// On a long tour of which at most one customer in fewFractional is fractional, arcs compete with customers.
	fewFractional = 4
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

// children returns the two sides of a choice at a node, the one to dive into first.
func (c choice) children(parent *node, from *snapshot) []*node {
	child := func(up bool, change float64) *node {
		d := decision{subject: c.subject, up: up, set: c.set, before: parent.bound, change: change}
		return &node{from: from, decision: d, bound: parent.bound, depth: parent.depth + 1}
	}
	return []*node{child(true, 1-c.value), child(false, c.value)}
}

// A brancher chooses what to branch on in a fractional solution.
type brancher struct {
	history  *history
	choices  []choice
	sets     shortlist
	clusters *clusters
}

// choose is reliability branching: choices whose history is short are probed
// with a few pivots, the most promising first. The LP's bound and the cutoff are
// in its units. wanted is the gain, in the problem's, that would close the node.
func (b *brancher) choose(r *relaxation, s *support, bound, cutoff, wanted float64) choice {
	b.listChoices(r, s)
	gap := (cutoff - bound) * r.unit
	least := leastGain * min(gap, wanted)
	score := func(c *choice) float64 { return (min(c.down, gap) + least) * (min(c.up, gap) + least) }
	slices.SortStableFunc(b.choices, func(c, d choice) int { return cmp.Compare(score(&d), score(&c)) })
	var best choice
	bestScore, probes, idle := -1.0, 0, 0
	for k := range b.choices {
		c := &b.choices[k]
		if c.seen < reliable {
			if probes >= mostProbes || idle >= lookahead || r.meter.stopped() {
				if best.kind != nothing {
					continue
				}
			} else {
				b.probe(r, c, cutoff)
				probes++
				idle++
			}
		}
		if s := score(c); s > bestScore {
			best, bestScore = *c, s
			idle = 0
		}
	}
	if best.kind == onNode {
		for _, c := range b.probeSets(r, s, cutoff) {
			if s := score(&c); s > bestScore {
				best, bestScore = c, s
			}
		}
	}
	return best
}

func (b *brancher) listChoices(r *relaxation, s *support) {
	b.choices = b.choices[:0]
	add := func(s subject, column int, value float64) {
		c := choice{subject: s, index: column, value: value}
		c.down, c.up, c.seen = b.history.estimate(s, value)
		b.choices = append(b.choices, c)
	}
	for _, v := range s.visited {
		if y := r.y(v); fractional(y) && r.state[v] == free {
			add(subject{kind: onNode, u: v}, int(r.yColumn[v]), y)
		}
	}
	if len(b.choices)*fewFractional <= len(s.visited) && len(s.visited) >= longTour || len(b.choices) == 0 {
		for k, x := range r.x() {
			if c := &r.columns[k]; fractional(x) && c.state == free {
				add(subject{onArc, c.from, c.to}, r.firstArc+k, x)
			}
		}
	}
}

// probe estimates both gains of a choice.
func (b *brancher) probe(r *relaxation, c *choice, cutoff float64) {
	base := r.lp.Objective()
	gain := func(up bool, change float64) float64 {
		value := 0.0
		if up {
			value = 1
		}
		gain := max(0, r.lp.Probe([]lp.Change{{Index: c.index, Lo: value, Hi: value}}, probePivots, cutoff)-base) * r.unit
		b.history.note(c.subject, up, gain, change)
		return gain
	}
	c.down, c.up = gain(false, c.value), gain(true, 1-c.value)
}

// chooseUndecided returns something that is not fixed yet, or nothing if the
// node is done. It serves where the LP's solution is a tour that does not prune
// its node, because all customer sets are wanted or a tolerance is in the way,
// and where the LP has failed. settled says that no tour of the same customers
// beats the LP's.
func chooseUndecided(r *relaxation, in *model.Incumbent, solved, settled bool) choice {
	used := func(value float64) bool { return !solved || value > 0.5 }
	var others []int
	for _, v := range r.alive {
		if r.state[v] == free {
			if used(r.y(v)) {
				return choice{subject: subject{kind: onNode, u: v}, value: 1}
			}
			others = append(others, int(v))
		}
	}
	if len(others) > 0 {
		return choice{subject: subject{kind: onSet}, set: enterCut(r.problem.N, others)}
	}
	if !r.problem.Admits(r.customers()) || settled {
		return choice{}
	}
	return chooseArc(r, in, used)
}

// chooseArc returns a free arc, if possible one that is used. When the required
// arcs are a whole tour, or no arc is free, the node holds at most that tour,
// which goes to the incumbent.
func chooseArc(r *relaxation, in *model.Incumbent, used func(float64) bool) choice {
	if tour, whole := r.traceTour(nil, func(k int) bool { return r.columns[k].state == required }); whole {
		in.Offer(tour)
		return choice{}
	}
	isFree := func(c column) bool { return c.state == free }
	if !slices.ContainsFunc(r.columns, isFree) {
		r.addAnyArc()
	}
	best := slices.IndexFunc(r.columns, isFree)
	if best < 0 {
		return choice{}
	}
	for k, x := range r.x() {
		if isFree(r.columns[k]) && used(x) {
			best = k
			break
		}
	}
	return choice{subject: subject{onArc, r.columns[best].from, r.columns[best].to}, value: 1}
}
