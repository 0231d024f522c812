package bcp

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/prizetour/prizetour/internal/lp"
)

const (
	// Strong branching probes so many candidates on the master, with so many
	// pivots each, and prices the children of the best few.
	probed, probePivots = 30, 40
	finalists           = 3
	// finalRounds is the most rounds of heuristic pricing for a finalist's child.
	finalRounds = 6
	// A dive probes fewProbed. A small pool has a small tree, and gets one more for each poolPerProbe columns.
	fewProbed, poolPerProbe = 6, 400
)

// pseudocosts has, by the hash of a sum, the average score of its probes.
type pseudocosts struct {
	sync.Mutex
	scores map[uint64]float64
}

func (h *pseudocosts) note(b *Branch) {
	h.Lock()
	defer h.Unlock()
	score, hash := b.Promise, b.hash()
	if old, ok := h.scores[hash]; ok {
		score = (old + score) / 2
	}
	h.scores[hash] = score
}

// shortlist takes the branches that probed best before, and fills up with the most promising of each group.
func (h *pseudocosts) shortlist(groups [][]Branch, most int) (list []Branch) {
	h.Lock()
	defer h.Unlock()
	var known []Branch
	isKnown := func(b Branch) bool {
		score, ok := h.scores[b.hash()]
		if ok {
			b.Promise *= score
			known = append(known, b)
		}
		return ok
	}
	for k := range groups {
		groups[k] = slices.DeleteFunc(groups[k], isKnown)
	}
	groups = append([][]Branch{known}, groups...)
	for _, group := range groups {
		sortBranches(group)
	}
	for k := range most {
		for _, group := range groups {
			if k < len(group) && len(list) < most {
				list = append(list, group[k])
			}
		}
	}
	return list
}

func sortBranches(list []Branch) {
	slices.SortStableFunc(list, func(a, b Branch) int { return cmp.Compare(b.Promise, a.Promise) })
}

// branch returns the children of the best branch, or none if the node is settled after all.
func (w *worker) branch() []*node {
	s, m := w.solver, &w.master
	m.trimColumns(spareColumns * s.problem.N)
	m.dropIdleCuts()
	value := w.solve()
	point := m.point()
	if s.problem.Pins != nil && !w.stopped() {
		if variables := s.problem.Pins(point); len(variables) > 0 {
			return w.pin(point, variables)
		}
	}
	most := probed
	switch {
	case s.settings.dive:
		most = fewProbed
	case w.node.listed && !s.problem.Pieces:
		most = min(most, fewProbed+len(w.node.pool)/poolPerProbe)
	}
	branches := s.history.shortlist(s.model.Branches(point), most)
	if len(branches) == 0 {
		return w.finishWhole()
	}
	start := m.save()
	w.probe(branches, value)
	// Pricing the children of several branches on variables takes longer than it saves.
	if w.node.listed || branches[0].onlyVariables() {
		return w.children(start, &branches[0])
	}
	var best []*node
	bestScore := math.Inf(-1)
	for k := range branches[:min(len(branches), finalists)] {
		children := w.children(start, &branches[k])
		down, up := w.tryOut(children[0]), w.tryOut(children[1])
		if score := w.score(value, down, up); best == nil || score > bestScore {
			best, bestScore = children, score
		}
	}
	return best
}

// decisions returns the rows of a branch's two children.
func (w *worker) decisions(b *Branch) [2]*Row {
	n, below := w.solver.problem.N, math.Floor(b.Value)
	rows := [2]*Row{NewRow(n, b.Sum, AtMost, below), NewRow(n, b.Sum, AtLeast, below+1)}
	rows[0].lasting, rows[1].lasting = true, true
	return rows
}

func (w *worker) children(start *snapshot, b *Branch) (children []*node) {
	p := w.solver.problem
	for _, r := range w.decisions(b) {
		child := w.node.child(start, nil)
		if j, ok := r.variable(); ok {
			lo, hi := r.bounds()
			child.narrow(p, child.ranges.with(j, lo, hi))
		} else if arcs := r.banned(p); arcs != nil {
			child.ban(p, arcs)
		} else {
			child.decision = r
		}
		children = append(children, child)
	}
	return children
}

// score is the product of the shares of the gap that two children close.
func (w *worker) score(parent, a, b float64) float64 {
	const leastGain = 1e-3
	gap := max(w.cutoff()-parent, w.solver.problem.Unit*positive)
	gain := func(value float64) float64 { return min(max((value-parent)/gap, leastGain), 1) }
	return gain(a) * gain(b)
}

// probe scores branches by a few pivots on the master as it is, and sorts them. It spoils the master.
func (w *worker) probe(branches []Branch, value float64) {
	m := &w.master
	first := len(m.rows)
	for k := range branches {
		m.addRow(NewRow(m.problem.N, branches[k].Sum, AtLeast, branches[k].Value))
		m.lp.SetRowBounds(first+k, math.Inf(-1), math.Inf(1))
	}
	solved := len(branches) > 1 && m.lp.Solve(math.Inf(1)) == lp.Optimal
	for k := 0; k < len(branches) && solved && !w.stopped(); k++ {
		b := &branches[k]
		var values [2]float64
		for side, r := range w.decisions(b) {
			lo, hi := r.bounds()
			change := []lp.Change{{Row: true, Index: first + k, Lo: lo, Hi: hi}}
			values[side] = m.scale * m.lp.Probe(change, probePivots, w.cutoff()/m.scale)
		}
		b.Promise = w.score(value, values[0], values[1])
		w.solver.history.note(b)
	}
	sortBranches(branches)
}

// tryOut returns a child's value after a little heuristic pricing, and has it start from there.
func (w *worker) tryOut(child *node) float64 {
	parent := w.node
	defer func() { w.node = parent }()
	w.node = child
	w.enter(child)
	value := w.solve()
	for range finalRounds {
		if w.stopped() || !w.price(value, attempt{}, &Iteration{}).improves {
			break
		}
		value = w.solve()
	}
	child.start, child.decision = w.master.save(), nil
	return value
}

// finishWhole is for a node with nothing to branch on. Its routes cycle, or a cut
// is missing, or its bound falls short of its solution.
func (w *worker) finishWhole() []*node {
	s, nd := w.solver, w.node
	got := w.generate(fully, 0)
	w.improve()
	if w.settled() {
		return nil
	}
	point := w.master.point()
	switch {
	case slices.ContainsFunc(s.model.Branches(point), func(group []Branch) bool { return len(group) > 0 }):
	case nd.forbidAllCycles(point):
		w.dropOutsiders(nd)
		w.relax(0)
	case s.problem.Pieces && w.addCuts(s.model.Separate(point)):
		w.relax(0)
	case !nd.listed && got.proven && w.listable():
		w.list(got, math.MaxInt32-1, 0)
		if !nd.listed && !w.settled() {
			w.err = ErrMemory
		}
	default:
		s.giveUp(nd)
		return nil
	}
	if w.settled() {
		return nil
	}
	return w.branch()
}
