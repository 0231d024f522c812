package branchcut

import (
	"cmp"
	"math"
	"slices"
)

var setExt = ti("SETEXT", 1)
var setTarget = tn("SETT", 1.0)

// listSets adds choices on sets.
func (w *worker) listSets() {
	pt := &w.support.point
	type cand struct {
		set   []int32
		delta float64
		seed  int32
	}
	// single linkage by length
	vis := w.support.visited
	type pair struct {
		a, b int
		d    float64
	}
	var pairs []pair
	for a := range vis {
		for b := range a {
			pairs = append(pairs, pair{a, b, w.problem.Length(int(vis[a]), int(vis[b]))})
		}
	}
	_ = pairs
	var cands []cand
	n := w.problem.N
	conn := make([]float64, n)
	in := make([]bool, n)
	adj := make([][]ranked, n)
	for _, e := range pt.Edges {
		adj[e.U] = append(adj[e.U], ranked{int32(e.V), e.X})
		adj[e.V] = append(adj[e.V], ranked{int32(e.U), e.X})
	}
	seen := map[uint64]bool{}
	for _, s := range vis[1:] {
		if w.state[s] != free {
			continue
		}
		clear(conn)
		clear(in)
		var set []int32
		delta := 0.0
		var h uint64
		bestLen, bestDelta := 0, 0.0
		var bestH uint64
		for v := s; v > 0; {
			in[v] = true
			set = append(set, v)
			h += uint64(v) * uint64(v+77) * 0x9e3779b97f4a7c15
			delta += 2*pt.Y[v] - 2*conn[v]
			for _, l := range adj[v] {
				conn[l.item] += l.key
			}
			if delta > 0.2 && delta <= setTarget+0.4 {
				bestLen, bestDelta, bestH = len(set), delta, h
			}
			v = -1
			best := math.Inf(1)
			for _, u := range vis[1:] {
				if !in[u] && conn[u] > 0 && w.state[u] == free {
					if d := pt.Y[u] - conn[u]; d < best {
						v, best = u, d
					}
				}
			}
		}
		if bestLen > 1 && !seen[bestH] {
			seen[bestH] = true
			cands = append(cands, cand{set[:bestLen], bestDelta, s})
		}
	}
	slices.SortStableFunc(cands, func(a, b cand) int {
		return cmp.Compare(float64(len(b.set))*b.delta*(2-b.delta), float64(len(a.set))*a.delta*(2-a.delta))
	})
	cands = cands[:min(len(cands), setCands)]
	if len(cands) == 0 {
		return
	}
	w.findAnchors()
	for _, v := range w.alive[:0] {
		if pt.Y[v] > 0 {
			continue
		}
		best := math.Inf(1)
		for _, u := range vis {
			if c := w.problem.Length(int(v), int(u)); c < best {
				best, w.anchor[v] = c, u
			}
		}
	}
	for _, c := range cands {
		clear(in)
		for _, v := range c.set {
			in[v] = true
		}
		var set []int
		for _, v := range w.alive {
			if in[v] || setExt > 0 && pt.Y[v] == 0 && w.anchor[v] >= 0 && in[w.anchor[v]] {
				set = append(set, int(v))
			}
		}
		ch := choice{subject: subject{kind: onSet, u: c.seed}, set: w.enterCut(set), value: c.delta / 2, index: w.lp.Rows(), down: math.Inf(1), up: math.Inf(1)}
		w.addCut(activeCut{cut: ch.set})
		w.lp.SetRowBounds(ch.index, math.Inf(-1), math.Inf(1))
		w.choices = append(w.choices, ch)
	}
	w.lp.Solve(math.Inf(1))
}

func (w *worker) dropChoiceRows() {
	n := 0
	for _, c := range w.choices {
		if c.kind == onSet {
			n++
		}
	}
	for _, c := range w.cuts[len(w.cuts)-n:] {
		delete(w.active, c.hash)
	}
	w.cuts = w.cuts[:len(w.cuts)-n]
}
