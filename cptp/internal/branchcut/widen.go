package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/separation"
)

// anchorRounds is how many arcs far a visited node is passed on.
const anchorRounds = 3

// A widener adds unvisited customers to the sets of cuts. They do not change a
// cut's violation. But a set that leaves out its unvisited neighbours is
// sidestepped in the next round by a detour through them, so each goes with the
// visited node that is nearest to it.
type widener struct {
	limits separation.Problem
	// anchored says that the anchors are those of this round.
	anchored bool
	// By node: its visited node, or −1, and how far that is.
	anchor   []int32
	distance []float64
	marks    []bool // all false between uses
}

// findAnchors passes visited nodes on along the LP's arcs.
func (w *widener) findAnchors(r *relaxation, y []float64) {
	if w.anchored {
		return
	}
	w.anchored = true
	if w.anchor == nil {
		w.marks = make([]bool, r.problem.N)
		w.anchor, w.distance = make([]int32, r.problem.N), make([]float64, r.problem.N)
	}
	for _, v := range r.inLP {
		w.anchor[v], w.distance[v] = -1, math.Inf(1)
		if y[v] > 0 {
			w.anchor[v], w.distance[v] = v, math.Inf(-1)
		}
	}
	for range anchorRounds {
		for _, v := range r.alive {
			if y[v] > 0 {
				continue
			}
			for _, at := range r.incident[v] {
				if u := w.anchor[at.other]; u >= 0 && u != w.anchor[v] {
					if d := r.problem.Length(int(u), int(v)); d < w.distance[v] {
						w.anchor[v], w.distance[v] = u, d
					}
				}
			}
		}
	}
	r.meter.work += 20 * int64(len(r.columns))
}

// widen returns a cut with a wider set, for the families that gain from it.
func (w *widener) widen(r *relaxation, y []float64, q separation.Inequality) separation.Inequality {
	switch q.Cut.Family {
	case separation.GSEC, separation.GLM, separation.KLM, separation.Capacity, separation.Reach, separation.Interval:
	default:
		return q
	}
	w.findAnchors(r, y)
	for _, v := range q.Cut.Sets[0] {
		w.marks[v] = true
	}
	set := make([]int, 0, 2*len(q.Cut.Sets[0]))
	for _, v := range r.inLP {
		if u := w.anchor[v]; u >= 0 && w.marks[u] {
			set = append(set, int(v))
		}
	}
	for _, v := range q.Cut.Sets[0] {
		w.marks[v] = false
	}
	r.meter.work += 2 * int64(len(r.inLP))
	if len(set) > len(q.Cut.Sets[0]) {
		wider := q.Cut
		wider.Sets = [][]int{set}
		if row, err := w.limits.Inequality(wider); err == nil {
			return row
		}
	}
	return q
}
