package separation

import "math"

// grower is a set S of a graph's nodes that grows one node at a time, and
// knows its boundary at each step.
type grower struct {
	g        *graph
	members  []int
	frontier []int     // the nodes outside S with an edge into it
	cut      float64   // x(δ(S))
	into     []float64 // x(E(j:S)), where touched
	place    []int     // j's place in frontier
	inside   marks
	touched  marks
}

// assign starts again with the given nodes of g.
func (w *grower) assign(g *graph, set ...int) {
	w.g, w.members, w.frontier, w.cut = g, w.members[:0], w.frontier[:0], 0
	w.into, w.place = sized(w.into, g.len()), sized(w.place, g.len())
	w.inside.reset(g.len())
	w.touched.reset(g.len())
	for _, v := range set {
		w.add(v)
	}
}

// add puts v, which is not in S, into it.
func (w *grower) add(v int) {
	w.cut += w.growth(v)
	if w.touched.has(v) {
		last := w.frontier[len(w.frontier)-1]
		w.frontier[w.place[v]], w.place[last] = last, w.place[v]
		w.frontier = w.frontier[:len(w.frontier)-1]
	}
	w.inside.add(v)
	w.members = append(w.members, v)
	for _, l := range w.g.at(v) {
		switch {
		case w.inside.has(l.to):
		case w.touched.has(l.to):
			w.into[l.to] += l.x
		default:
			w.touched.add(l.to)
			w.into[l.to], w.place[l.to] = l.x, len(w.frontier)
			w.frontier = append(w.frontier, l.to)
		}
	}
}

// link returns x(E(v:S)) for v outside S.
func (w *grower) link(v int) float64 {
	if w.touched.has(v) {
		return w.into[v]
	}
	return 0
}

// growth returns what adding v would add to the boundary.
func (w *grower) growth(v int) float64 { return w.g.degree[v] - 2*w.link(v) }

// nearest returns the neighbour of S that adds least to its boundary, or −1.
// It passes over the node barred.
func (w *grower) nearest(barred int) int {
	best, least := -1, math.Inf(1)
	for _, v := range w.frontier {
		if growth := w.g.degree[v] - 2*w.into[v]; growth < least && v != barred {
			best, least = v, growth
		}
	}
	return best
}

// load returns Σ_{i∈S} a_i y_i.
func (w *grower) load(a []float64) float64 {
	sum := 0.0
	for _, v := range w.members {
		sum += a[v] * w.g.y[v]
	}
	return sum
}

// around returns Σ_{j∉S} a_j x(E(j:S)).
func (w *grower) around(a []float64) float64 {
	sum := 0.0
	for _, v := range w.frontier {
		sum += a[v] * w.into[v]
	}
	return sum
}
