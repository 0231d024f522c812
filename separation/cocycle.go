package separation

import "errors"

// cocycleRow builds
//
//	x(δ(S) \ f) ≥ x_f,  f ∈ δ(S):
//
// a tour that crosses the boundary once crosses it again.
func cocycleRow(_ *Problem, c Cut) (q Inequality, err error) {
	set := c.Sets[0]
	if set[0] == 0 {
		return q, errDepot
	}
	if len(c.Edges) != 1 || contains(set, c.Edges[0][0]) == contains(set, c.Edges[0][1]) {
		return q, errors.New("it needs one edge, which leaves its set")
	}
	return Inequality{Sets: c.Sets, Edges: []Edge{{c.Edges[0][0], c.Edges[0][1], -2}}}, nil
}

// cocycle is exact: f is in a violated cut when the least cut between its ends
// is below 2x_f. It returns the strongest cut of each set of the cut tree.
func (s *Separator) cocycle() {
	g, tree := &s.support, s.supportTree()
	if tree == nil {
		return
	}
	s.heaviest = zeroed(s.heaviest, g.len())
	for u := range g.len() {
		for _, l := range g.at(u) {
			if u < l.to {
				if v := tree.bottleneck(u, l.to); l.x > s.heaviest[v].X {
					s.heaviest[v] = Edge{u, l.to, l.x}
				}
			}
		}
		if s.stopped() {
			return
		}
	}
	for v, f := range s.heaviest {
		if violation := 2*f.X - tree.Value[v]; s.violated(violation) && !s.stopped() {
			c := s.draft()
			s.addSet(c, tree.subtree(v))
			c.Edges = append(c.Edges, [2]int{s.ids[f.U], s.ids[f.V]})
			s.keep(violation)
			s.meet(tree.subtree(v))
		}
	}
}
