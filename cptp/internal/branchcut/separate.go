package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
	"github.com/prizetour/prizetour/separation"
)

const (
	// Cutting ends when so many rounds have closed less than that share of the gap.
	rootWindow, rootTail = 5, 0.01
	warmWindow, warmTail = 1, 0.02
	nodeWindow, nodeTail = 1, 0.003
	// A cut must be violated by this much.
	rootViolation, nodeViolation = 0.005, 0.02
	// A round takes from a family familyCuts cuts, and one more for each nodesPerCut
	// visited nodes unless they are 2-matchings. The pool may give poolTimes as many.
	familyCuts, nodesPerCut, poolTimes = 10, 8, 10
	// enoughCuts in a round spare the costly sources.
	enoughCuts = 5
	// mostRest is the most rounds that a fruitless source sits out.
	mostRest = 32
	// A cut leaves the LP after mostAge rounds without use.
	mostAge = 3
)

// progress follows a node's bound through its rounds of cuts.
type progress struct {
	count int
	// warm says that the first round had cuts from the pool.
	warm   bool
	recent [rootWindow + 1]float64
}

// tailedOff notes the bound, and reports whether the last rounds closed too
// little of the gap to go on.
func (r *progress) tailedOff(root bool, bound, cutoff float64) bool {
	window, share := nodeWindow, nodeTail
	if r.warm {
		window, share = warmWindow, warmTail
	} else if root {
		window, share = rootWindow, rootTail
	}
	r.recent[r.count%len(r.recent)] = bound
	r.count++
	return r.count > window && bound-r.recent[(r.count-1-window)%len(r.recent)] < share*(cutoff-bound)
}

// A source of cuts is asked less and less often while it finds none.
type source struct {
	name string
	find func()
	// cost is the work of one call for each edge of the support.
	cost int64
	// always is for sources that every round needs. Costly ones are asked only
	// when the others have found few cuts.
	always      bool
	rest, waits int
}

// cutting finds cuts and ages them.
type cutting struct {
	support   support
	separator *separation.Separator
	sources   []source
	subtours  source
	violated  []separation.Inequality
	// fresh has the cuts of this round.
	fresh     []*cut
	active    map[uint64]bool // the hashes of the LP's cuts
	separated map[string]int

	binding []*cut
	worst   shortlist
	widening
	gains gains
}

// cheapSource is the greatest cost of a source that does not wait for the others to fail.
const cheapSource = 400

// familyCost returns the work of separating a family, for each edge of the support.
func familyCost(f separation.Family) int64 {
	switch f {
	case separation.Logical:
		return 10
	case separation.GSEC, separation.GLM, separation.Capacity, separation.Cover, separation.TwoMatching:
		return cheapSource
	case separation.Comb:
		return 20000
	}
	return 3000
}

func (w *worker) initCutting() {
	// The model has been validated, so the separator has nothing to refuse.
	w.separator, _ = separation.New(w.memory.problem)
	w.separator.Stop = w.stopped
	w.support.point.Y = make([]float64, w.problem.N)
	w.active, w.separated = map[uint64]bool{}, map[string]int{}
	family := func(f separation.Family) source {
		always := f == separation.Logical || f == separation.GSEC
		return source{name: f.String(), find: func() { w.separateFamily(f) }, cost: familyCost(f), always: always}
	}
	w.subtours = family(separation.GSEC)
	for _, f := range w.options.Families {
		w.sources = append(w.sources, family(f))
		switch {
		case f == separation.Cover && w.limitsLength():
			w.sources = append(w.sources, source{name: f.String(), find: w.separateLengthCover, cost: 100})
		case f == separation.MinLoad:
			w.sources = append(w.sources, source{name: f.String(), find: w.separateGains, cost: cheapSource})
		}
	}
	slices.SortStableFunc(w.sources, func(a, b source) int { return int(a.cost - b.cost) })
}

// separate adds a round of cuts, and reports whether there were any.
func (w *worker) separate(r *progress, n *node) bool {
	w.ageCuts()
	w.anchored = false
	root, subtours := n.depth == 0, w.support.integral && !w.isTour
	if r.tailedOff(root, n.bound, w.gapTarget(n.bound)) && !subtours || w.isTour || w.separator.Load(w.support.point) != nil {
		return false
	}
	w.separator.MinViolation, w.separator.MaxCuts = nodeViolation, familyCuts+len(w.support.visited)/nodesPerCut
	if w.fresh = w.fresh[:0]; root {
		w.separator.MinViolation = rootViolation
		w.takeFromPool(poolTimes * w.separator.MaxCuts)
		r.warm = r.warm || r.count == 1 && len(w.fresh) > 0
	}
	if subtours {
		w.ask(&w.subtours)
	}
	for k := 0; k < len(w.sources) && !subtours; k++ {
		if s := &w.sources[k]; s.cost <= cheapSource || len(w.fresh) < enoughCuts {
			if s.waits--; s.waits < 0 || root && len(w.fresh) == 0 {
				w.ask(s)
			}
		}
	}
	if len(w.fresh) == 0 {
		return false
	}
	w.dropOldCuts()
	for _, c := range w.fresh {
		w.addCut(activeCut{cut: c})
	}
	return true
}

func (w *worker) ask(s *source) {
	before := len(w.fresh)
	s.find()
	w.work += s.cost * int64(len(w.support.point.Edges))
	if found := len(w.fresh) - before; found > 0 {
		w.separated[s.name] += found
		s.rest /= 4
	} else if !s.always {
		s.rest = min(2*s.rest+1, mostRest)
	}
	s.waits = s.rest
}

func (w *worker) separateFamily(f separation.Family) {
	most := w.separator.MaxCuts
	if f == separation.TwoMatching {
		w.separator.MaxCuts = familyCuts
	}
	w.violated = w.separator.Separate(f, w.violated[:0])
	w.separator.MaxCuts = most
	for _, q := range w.violated {
		q = w.widen(q)
		w.propose(q, q.Cut.Hash(), anyCosts)
	}
}

// propose adds a violated inequality to this round's cuts, unless it is there already.
func (w *worker) propose(q separation.Inequality, hash uint64, s scope) {
	if !w.active[hash] && priceable(&q) {
		w.fresh, w.active[hash] = append(w.fresh, newCut(w.problem.N, q, hash, s)), true
	}
}

// gapTarget returns the value that a bound should reach: the cutoff, or a guess
// while there is no tour to give a meaningful one.
func (w *worker) gapTarget(bound float64) float64 {
	if cutoff := w.shared.Incumbent.Cutoff(); !math.IsInf(cutoff, 1) {
		return cutoff
	}
	return bound + 0.05*math.Abs(bound) + w.unit
}

// priceable reports whether pricing may leave out a cut's single edges, and
// take 1 as the most that a set gives to an edge.
func priceable(q *separation.Inequality) bool {
	return q.Scale >= 0 && !slices.ContainsFunc(q.Edges, func(e separation.Edge) bool { return e.X > 0 })
}

func (w *worker) ageCuts() {
	for i := range w.cuts {
		if c := &w.cuts[i]; w.lp.Row(w.firstCut+i).Place == lp.Basic {
			c.age++
		} else {
			c.age = 0
		}
	}
}

func (w *worker) dropOldCuts() {
	old := func(c activeCut) bool { return int(c.age) >= mostAge && c.scope != thisBranch }
	w.lp.DeleteRows(func(i int) bool { return i >= w.firstCut && old(w.cuts[i-w.firstCut]) })
	w.cuts = slices.DeleteFunc(w.cuts, func(c activeCut) bool {
		if old(c) {
			delete(w.active, c.hash)
		}
		return old(c)
	})
}
