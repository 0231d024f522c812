package separation

// maxTreeNodes is the size up to which a component of the fractional edges
// gets a cut tree, and smallComponent that up to which it gets one even though
// some component has already given a cut.
const (
	maxTreeNodes   = 600
	smallComponent = 100
)

// blurs are the distances from 0 and 1 within which the heuristics take an
// edge as integral.
var blurs = [...]float64{tight, 0.15, 0.3}

type handleScratch struct {
	tree   cutTree
	local  []int
	handle []int

	// The search for blocks.
	number, stack []int
	count         int
	blocks        setList
}

// eachHandle visits the sets of g that may be handles: the components of the
// fractional edges, and the sets of their cut trees under the capacities
// min(x, 1−x) with a value below limit. Integral edges have no capacity, so
// the trees are small. visit reports whether the set gave a cut, and may use
// the network but not the splitter.
func (s *Separator) eachHandle(g *graph, limit float64, visit func(handle []int) bool) {
	found := false
	for _, blur := range blurs {
		s.each(s.split.whole(g, blur, 1-blur), func(part []int) {
			found = len(part) >= 2 && visit(part) || found
		})
	}
	s.each(s.split.whole(g, tight, 1-tight), func(part []int) {
		if len(part) >= 2 && (len(part) <= smallComponent || len(part) <= maxTreeNodes && !found) {
			s.eachTreeHandle(g, part, limit, visit)
		}
	})
}

func (s *Separator) eachTreeHandle(g *graph, part []int, limit float64, visit func([]int) bool) {
	sc, tree := &s.handles, &s.handles.tree
	sc.local = sized(sc.local, g.len())
	for k, v := range part {
		sc.local[v] = k
	}
	s.net.Reset(len(part))
	for k, v := range part {
		for _, l := range g.at(v) {
			if v < l.to && tight < l.x && l.x < 1-tight {
				c := min(l.x, 1-l.x)
				s.net.AddArc(k, sc.local[l.to], c, c)
			}
		}
	}
	if !tree.build(&s.net) {
		return
	}
	// With the preorder written twice, each side of a cut is a slice.
	sc.handle = sc.handle[:0]
	for k := range 2 * len(part) {
		sc.handle = append(sc.handle, part[tree.preorder[k%len(part)]])
	}
	for k := 1; k < len(part) && !s.stopped(); k++ {
		if tree.Value[k] < limit {
			both := sc.handle[tree.place[k]:][:len(part)]
			visit(both[:tree.size[k]])
			visit(both[tree.size[k]:])
		}
	}
}

// findBlocks appends to blocks the biconnected components, of three or more
// nodes, of g's edges with blur < x < 1 − blur. Each ends with the node that
// joins it to the blocks nearer the root of the search.
func (sc *handleScratch) findBlocks(g *graph, blur float64) {
	sc.number, sc.count = zeroed(sc.number, g.len()), 0
	for v := range g.len() {
		if sc.number[v] == 0 {
			sc.stack = sc.stack[:0]
			sc.descend(g, v, blur)
		}
	}
}

// descend is Tarjan's search, and returns the least number that v's subtree reaches.
func (sc *handleScratch) descend(g *graph, v int, blur float64) (low int) {
	sc.count++
	sc.number[v], low = sc.count, sc.count
	sc.stack = append(sc.stack, v)
	for _, l := range g.at(v) {
		if l.x <= blur || l.x >= 1-blur {
			continue
		}
		if sc.number[l.to] != 0 {
			low = min(low, sc.number[l.to])
			continue
		}
		height := len(sc.stack)
		reached := sc.descend(g, l.to, blur)
		low = min(low, reached)
		if reached >= sc.number[v] {
			if len(sc.stack)-height >= 2 {
				sc.blocks.add(append(sc.stack[height:], v))
			}
			sc.stack = sc.stack[:height]
		}
	}
	return low
}
