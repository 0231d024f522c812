package separation

import "github.com/prizetour/prizetour/maxflow"

// graph is the support of a point, or the support with groups of its nodes
// contracted. Node 0 holds the depot.
type graph struct {
	start  []int
	links  []link
	degree []float64
	groups setList   // the support's nodes in each node
	key    []int     // of those, one with the greatest y
	y      []float64 // that y
}

// link is an edge as seen from one end.
type link struct {
	to int
	x  float64
}

func (g *graph) len() int        { return len(g.y) }
func (g *graph) at(v int) []link { return g.links[g.start[v]:g.start[v+1]] }

// expand returns, in buf's memory, the support's nodes in set.
func (g *graph) expand(buf, set []int) []int {
	buf = buf[:0]
	for _, v := range set {
		buf = append(buf, g.groups.at(v)...)
	}
	return buf
}

// top returns the first node of set with the greatest y.
func (g *graph) top(set []int) int {
	best := set[0]
	for _, v := range set[1:] {
		if g.y[v] > g.y[best] {
			best = v
		}
	}
	return best
}

// boundary returns x(δ(set)), and leaves set marked in inside.
func (g *graph) boundary(set []int, inside *marks) float64 {
	inside.assign(g.len(), set)
	cut := 0.0
	for _, v := range set {
		for _, l := range g.at(v) {
			if !inside.has(l.to) {
				cut += l.x
			}
		}
	}
	return cut
}

// network makes net a copy of g with extra isolated nodes after g's own.
func (g *graph) network(net *maxflow.Network, extra int) {
	net.Reset(g.len() + extra)
	for u := range g.len() {
		for _, l := range g.at(u) {
			if u < l.to {
				net.AddArc(u, l.to, l.x, l.x)
			}
		}
	}
}

// splitter finds connected components.
type splitter struct {
	left  marks
	all   []int
	parts setList
}

// components splits set by g's edges inside it, in the order of their first
// nodes in set. The result lasts until the splitter's next use.
func (sp *splitter) components(g *graph, set []int) *setList {
	return sp.componentsWithin(g, set, 0, 3)
}

// whole is componentsWithin for all of g; the depot's component comes first.
func (sp *splitter) whole(g *graph, low, high float64) *setList {
	sp.all = sequence(sp.all, 0, g.len())
	return sp.componentsWithin(g, sp.all, low, high)
}

// componentsWithin is components for the edges with low < x < high.
func (sp *splitter) componentsWithin(g *graph, set []int, low, high float64) *setList {
	parts := &sp.parts
	parts.reset()
	sp.left.assign(g.len(), set)
	for _, root := range set {
		if !sp.left.has(root) {
			continue
		}
		sp.left.remove(root)
		parts.items = append(parts.items, root)
		for head := len(parts.items) - 1; head < len(parts.items); head++ {
			for _, l := range g.at(parts.items[head]) {
				if sp.left.has(l.to) && low < l.x && l.x < high {
					sp.left.remove(l.to)
					parts.items = append(parts.items, l.to)
				}
			}
		}
		parts.seal()
	}
	return parts
}
