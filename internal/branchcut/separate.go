package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
	"github.com/prizetour/prizetour/separation"
)

var (
	rootTail   = tn("RTAIL", 0.01)
	nodeTail   = tn("NTAIL", 0.05)
	rootWindow = ti("RWIN", 5)
	nodeWindow = ti("NWIN", 1)
	rootViol   = tn("RVIOL", 0.005)
	nodeViol   = tn("NVIOL", 0.02)
	maxCuts    = ti("MAXCUTS", 10)
	maxAge     = ti("AGE", 3)
	extend     = ti("EXT", 0)
	usePool    = ti("POOL", 0)
	poolMost   = ti("POOLMOST", 2)
	enough     = ti("ENOUGH", 5)
)

// progress follows a node's bound through its rounds of cuts.
type progress struct {
	count  int
	recent [16]float64
}

// tailedOff notes the bound, and reports whether the last rounds closed too
// little of the gap to go on.
func (r *progress) tailedOff(root bool, bound, cutoff float64) bool {
	window, share := nodeWindow, nodeTail
	if root {
		window, share = rootWindow, rootTail
	}
	r.recent[r.count%len(r.recent)] = bound
	r.count++
	return r.count > window && bound-r.recent[(r.count-1-window)%len(r.recent)] < share*(cutoff-bound)
}

// cutting finds cuts and ages them.
type cutting struct {
	support         support
	separator       *separation.Separator
	violated        []separation.Inequality
	active          map[uint64]bool // the hashes of the LP's cuts
	separated       map[string]int
	anchor          []int32
	binding, pooled []*cut
	worst           shortlist
}

func (w *worker) initCutting() {
	// The model has been validated, so the separator has nothing to refuse.
	w.separator, _ = separation.New(w.memory.problem)
	w.separator.Stop = w.stopped
	w.support.point.Y = make([]float64, w.problem.N)
	w.active, w.separated = map[uint64]bool{}, map[string]int{}
	w.anchor = make([]int32, w.problem.N)
}

// separate adds a round of cuts, and reports whether there were any.
func (w *worker) separate(r *progress, n *node) bool {
	w.ageCuts()
	subtours := w.support.integral && !w.isTour
	if r.tailedOff(n.depth == 0, n.bound, w.gapTarget(n.bound)) && !subtours || w.isTour || w.separator.Load(w.support.point) != nil {
		return false
	}
	w.separator.MinViolation, w.separator.MaxCuts = nodeViol, maxCuts+len(w.support.visited)/4
	if n.depth == 0 {
		w.separator.MinViolation = rootViol
	}
	families := w.options.Families
	if subtours {
		families = []separation.Family{separation.GSEC}
	}
	w.violated, w.pooled = w.violated[:0], w.pooled[:0]
	if n.depth == 0 || usePool > 0 {
		w.pooled = w.violatedInPool(w.pooled, w.separator.MinViolation, poolMost*w.separator.MaxCuts)
	}
	for _, f := range families {
		if f != separation.Logical && f != separation.GSEC && f != separation.GLM && len(w.violated) >= enough {
			continue
		}
		w.violated = w.separator.Separate(f, w.violated)
		w.work += 300 * int64(len(w.support.visited))
	}
	if extend > 0 {
		w.extendSets()
	}
	fresh := slices.DeleteFunc(w.violated, func(q separation.Inequality) bool { return w.active[q.Cut.Hash()] || !priceable(&q) })
	if len(fresh)+len(w.pooled) == 0 {
		return false
	}
	w.dropOldCuts()
	for _, c := range w.pooled {
		w.addCut(activeCut{cut: c})
	}
	for _, q := range fresh {
		if h := q.Cut.Hash(); !w.active[h] {
			w.addCut(activeCut{cut: newCut(w.problem.N, q, h, anyCosts)})
			w.separated[q.Cut.Family.String()]++
		}
	}
	return true
}

func (w *worker) extendSets() {
	y := w.support.point.Y
	for _, v := range w.alive {
		if y[v] > 0 {
			continue
		}
		best := math.Inf(1)
		for _, u := range w.support.visited {
			if c := w.problem.Length(int(v), int(u)); c < best {
				best, w.anchor[v] = c, u
			}
		}
	}
	for k, q := range w.violated {
		switch q.Cut.Family {
		case separation.GSEC:
			if extend&1 == 0 {
				continue
			}
		case separation.GLM, separation.KLM:
			if extend&2 == 0 {
				continue
			}
		default:
			continue
		}
		clear(w.marks)
		for _, v := range q.Sets[0] {
			w.marks[v] = true
		}
		var set []int
		for _, v := range w.alive {
			if w.marks[v] || y[v] == 0 && w.marks[w.anchor[v]] {
				set = append(set, int(v))
			}
		}
		q.Cut.Sets = [][]int{set}
		if e, err := w.memory.problem.Inequality(q.Cut); err == nil {
			w.violated[k] = e
		}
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
	old := func(c activeCut) bool { return int(c.age) >= maxAge && c.scope != thisBranch }
	w.lp.DeleteRows(func(i int) bool { return i >= w.firstCut && old(w.cuts[i-w.firstCut]) })
	w.cuts = slices.DeleteFunc(w.cuts, func(c activeCut) bool {
		if old(c) {
			delete(w.active, c.hash)
		}
		return old(c)
	})
}
