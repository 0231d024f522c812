package colgen

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/lp"
)

const (
	// Strong branching probes so many candidates on the master, with so many
	// pivots each, and prices the children of the best few.
	probed, probePivots = 30, 40
	finalists           = 3
	// finalRounds is the most rounds of heuristic pricing for a finalist's child.
	finalRounds = 6
)

// fractional is how far from an integer a value must be to branch on it.
const fractional = 1e-4

// A candidate is a set of customers that routes enter a fractional number of
// times. For two customers, that is branching on the edge between them.
type candidate struct {
	set     []int
	hash    uint64
	entries float64
	score   float64
}

// pseudocosts has, by the hash of a set, the average score of its probes.
type pseudocosts struct {
	sync.Mutex
	scores map[uint64]float64
}

// branch returns the two children of the best candidate.
func (w *worker) branch() []*node {
	if w.trimRoutes(spareRoutes * w.n); !w.node.listed {
		w.dropIdleCuts()
	}
	w.value = w.solve()
	candidates := w.shortlist(w.candidates())
	if len(candidates) == 0 {
		return w.branchOnIntegers()
	}
	start := w.save()
	w.probe(candidates)
	if w.node.listed {
		return w.children(start, candidates[0])
	}
	var best []*node
	bestScore := math.Inf(-1)
	for _, c := range candidates[:min(len(candidates), finalists)] {
		children := w.children(start, c)
		score := w.score(w.tryOut(children[0]), w.tryOut(children[1]))
		if best == nil || score > bestScore {
			best, bestScore = children, score
		}
	}
	return best
}

// candidates returns the fractional edges, and the sets of cuts and of the flow's clusters.
func (w *worker) candidates() (edges, sets []candidate) {
	g := w.newSupport(w.solution())
	seen := map[uint64]bool{}
	add := func(to *[]candidate, c *cluster) {
		if part := c.entries - math.Floor(c.entries); part > fractional && part < 1-fractional && !seen[c.hash] {
			// A branch moves a small set more than a large one.
			score := min(part, 1-part) * (1 + 1/float64(c.size))
			seen[c.hash], *to = true, append(*to, candidate{c.members(), c.hash, c.entries, score})
		}
	}
	pair := g.newCluster()
	for u := 1; u < w.n; u++ {
		pair.toggle(u)
		for _, v := range g.near[u] {
			pair.toggle(v)
			add(&edges, pair)
			pair.toggle(v)
		}
		pair.toggle(u)
	}
	for seed := 1; seed < w.n && !w.stopped(); seed++ {
		// A set is a natural cluster if the next customer would add entries.
		c := g.newCluster()
		for v := seed; v > 0 && c.size < w.n/2; {
			c.toggle(v)
			if v = c.closest(); c.size > 2 && c.tie[v] < 0.7 && c.entries < w.routesFor(c.load)+1 {
				add(&sets, c)
			}
		}
	}
	all := g.newCluster()
	for v := 1; v < w.n; v++ {
		all.toggle(v)
	}
	add(&edges, all)
	return edges, sets
}

// shortlist takes the candidates that probed best before, and fills up with the most fractional.
func (w *worker) shortlist(edges, sets []candidate) (list []candidate) {
	w.history.Lock()
	defer w.history.Unlock()
	var known []candidate
	isKnown := func(c candidate) bool {
		score, ok := w.history.scores[c.hash]
		if c.score *= score; ok {
			known = append(known, c)
		}
		return ok
	}
	edges, sets = slices.DeleteFunc(edges, isKnown), slices.DeleteFunc(sets, isKnown)
	groups := [][]candidate{known, edges, sets}
	for _, group := range groups {
		sortCandidates(group)
	}
	for k := range probed {
		for _, group := range groups {
			if k < len(group) && len(list) < probed {
				list = append(list, group[k])
			}
		}
	}
	return list
}

func sortCandidates(list []candidate) {
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
}

// decisions returns the rows of a candidate's two children.
func (w *worker) decisions(c candidate) [2]*row {
	below := math.Floor(c.entries)
	rows := [2]*row{w.entryRow(c.set, math.Inf(-1), below), w.entryRow(c.set, below+1, math.Inf(1))}
	rows[0].decision, rows[1].decision = true, true
	return rows
}

func (w *worker) children(start *snapshot, c candidate) (children []*node) {
	for _, r := range w.decisions(c) {
		child := w.node.child(start, r)
		if len(r.nodes) == 2 && r.hi == 0 {
			u, v := r.nodes[0], r.nodes[1]
			child.removed = child.removed.with(w.problem, [2]int{u, v}, [2]int{v, u})
			if child.listed {
				child.pool = slices.DeleteFunc(slices.Clone(child.pool), func(r route) bool { return child.removed.meets(w.problem, r) })
			}
		}
		children = append(children, child)
	}
	return children
}

// score is the product of the shares of the gap that two children's values close.
func (w *worker) score(a, b float64) float64 {
	const leastGain = 1e-3
	gap := max(w.cutoff()-w.value, w.unit*positive)
	gain := func(value float64) float64 { return min(max((value-w.value)/gap, leastGain), 1) }
	return gain(a) * gain(b)
}

// tryOut returns a child's value after a little heuristic pricing, and has it start from there.
func (w *worker) tryOut(child *node) float64 {
	parent := w.node
	defer func() { w.node = parent }()
	w.node = child
	w.enter(child)
	value := w.solve()
	for round := 0; round < finalRounds && !w.stopped() && w.priceAt(w.duals(), cptp.Heuristic, &Iteration{}) > 0; round++ {
		value = w.solve()
	}
	child.start, child.decision = w.save(), nil
	return value
}

// branchOnIntegers is for a master's solution that is integral, but whose bound
// falls short.
func (w *worker) branchOnIntegers() []*node {
	if !w.node.listed {
		w.patient = true
		if w.generate(true); w.settled() {
			return nil
		}
		if edges, _ := w.candidates(); len(edges) > 0 {
			return w.branch()
		}
		if w.improve(); w.settled() {
			return nil
		}
		if w.list(math.MaxInt32); w.settled() {
			return nil
		}
	}
	if !w.node.listed {
		w.cancel(errMemory)
		return nil
	}
	return w.splitPool()
}

// probe scores candidates by a few pivots on the master as it is, and sorts them.
func (w *worker) probe(candidates []candidate) {
	first := w.lp.Rows()
	for _, c := range candidates {
		w.addRow(w.entryRow(c.set, math.Inf(-1), math.Inf(1)))
	}
	solved := w.lp.Solve(math.Inf(1)) == lp.Optimal
	for k := 0; k < len(candidates) && solved && !w.stopped(); k++ {
		c := &candidates[k]
		var values [2]float64
		for side, r := range w.decisions(*c) {
			change := []lp.Change{{Row: true, Index: first + k, Lo: r.lo, Hi: r.hi}}
			values[side] = w.scale * w.lp.Probe(change, probePivots, w.cutoff()/w.scale)
		}
		c.score = w.score(values[0], values[1])
		w.history.note(c.hash, c.score)
	}
	sortCandidates(candidates)
}

func (h *pseudocosts) note(hash uint64, score float64) {
	h.Lock()
	defer h.Unlock()
	if old, ok := h.scores[hash]; ok {
		score = (old + score) / 2
	}
	h.scores[hash] = score
}
