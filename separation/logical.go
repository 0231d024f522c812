package separation

import "errors"

// logicalRow builds
//
//	x_e ≤ y_i,  e ∈ δ(i).
//
// It holds at the depot's edges too, since a tour has two or more customers.
func logicalRow(_ *Problem, c Cut) (q Inequality, err error) {
	if len(c.Edges) != 1 || len(c.Nodes) != 1 {
		return q, errors.New("it needs one edge and one node")
	}
	e, i := c.Edges[0], c.Nodes[0]
	if i != e[0] && i != e[1] {
		return q, errors.New("the node is no end of the edge")
	}
	q.Edges = []Edge{{e[0], e[1], -1}}
	q.addTerm(i, 1)
	return q, nil
}

// logical scans the support. It is exact; the depot's own rows are left out,
// as the customer's end of the edge gives a stronger one.
func (s *Separator) logical() {
	g := &s.support
	for u := 1; u < g.len(); u++ {
		for _, l := range g.at(u) {
			if violation := l.x - g.y[u]; s.violated(violation) {
				c := s.draft()
				c.Nodes = append(c.Nodes, s.ids[u])
				c.Edges = append(c.Edges, ordered(s.ids[u], s.ids[l.to]))
				s.keep(violation)
			}
		}
	}
}
