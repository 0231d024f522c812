package separation

import "fmt"

// A digraph is the loaded point's arcs, on the nodes of the support.
type digraph struct {
	arcs    []Edge
	out, in [][]link
}

func (s *Separator) loadArcs(arcs []Edge) error {
	g, n := &s.directed, uint(len(s.index))
	g.arcs = g.arcs[:0]
	if s.problem.Windows == nil {
		return nil
	}
	g.out, g.in = sized(g.out, len(s.ids)), sized(g.in, len(s.ids))
	for v := range s.ids {
		g.out[v], g.in[v] = g.out[v][:0], g.in[v][:0]
	}
	for _, a := range arcs {
		if uint(a.U) >= n || uint(a.V) >= n || a.U == a.V {
			return fmt.Errorf("arc %d-%d does not join two of the %d nodes", a.U, a.V, n)
		}
		if !(a.X >= -malformed && a.X <= 1+malformed) {
			return fmt.Errorf("arc %d-%d has x = %v, want 0 to 1", a.U, a.V, a.X)
		}
		if u, v := s.index[a.U], s.index[a.V]; a.X > zero && u >= 0 && v >= 0 {
			g.arcs = append(g.arcs, Edge{u, v, a.X})
			g.out[u] = append(g.out[u], link{v, a.X})
			g.in[v] = append(g.in[v], link{u, a.X})
		}
	}
	return nil
}

// A nodeSet is a set of the problem's nodes that a row keeps.
type nodeSet []uint64

func newNodeSet(n int, nodes []int) nodeSet {
	set := make(nodeSet, (n+63)/64)
	for _, v := range nodes {
		set[v>>6] |= 1 << (v & 63)
	}
	return set
}

func (set nodeSet) has(v int) bool { return set[v>>6]>>(v&63)&1 != 0 }
