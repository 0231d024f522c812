package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/separation"
)

// anchorRounds is how many arcs far a visited node is passed on.
const anchorRounds = 3

// widening adds unvisited customers to the sets of cuts. They do not change a
// cut's violation. But a set that leaves out its unvisited neighbours is
// sidestepped in the next round by a detour through them, so each goes with the
// visited node that is nearest to it.
type widening struct {
	anchored bool
	// By node: its visited node, or −1, and how far that is.
	anchor   []int32
	distance []float64
}

// findAnchors passes visited nodes on along the LP's arcs.
func (w *worker) findAnchors() {
	if w.anchored {
		return
	}
	if w.anchored = true; w.anchor == nil {
		w.anchor, w.distance = make([]int32, w.problem.N), make([]float64, w.problem.N)
	}
	for _, v := range w.inLP {
		if w.anchor[v], w.distance[v] = -1, math.Inf(1); w.support.point.Y[v] > 0 {
			w.anchor[v], w.distance[v] = v, math.Inf(-1)
		}
	}
	for range anchorRounds {
		for _, v := range w.alive {
			if w.support.point.Y[v] > 0 {
				continue
			}
			for _, at := range w.incident[v] {
				if u := w.anchor[at.other]; u >= 0 && u != w.anchor[v] {
					if d := w.problem.Length(int(u), int(v)); d < w.distance[v] {
						w.anchor[v], w.distance[v] = u, d
					}
				}
			}
		}
	}
	w.work += 20 * int64(len(w.columns))
}

// widen returns a cut with a wider set, for the families that gain from it.
func (w *worker) widen(q separation.Inequality) separation.Inequality {
	switch q.Cut.Family {
	case separation.GSEC, separation.GLM, separation.KLM, separation.Capacity:
	default:
		return q
	}
	w.findAnchors()
	for _, v := range q.Sets[0] {
		w.marks[v] = true
	}
	set := make([]int, 0, 2*len(q.Sets[0]))
	for _, v := range w.inLP {
		if u := w.anchor[v]; u >= 0 && w.marks[u] {
			set = append(set, int(v))
		}
	}
	for _, v := range q.Sets[0] {
		w.marks[v] = false
	}
	if w.work += 2 * int64(len(w.inLP)); len(set) > len(q.Sets[0]) {
		wider := q.Cut
		wider.Sets = [][]int{set}
		if row, err := w.memory.problem.Inequality(wider); err == nil {
			return row
		}
	}
	return q
}
