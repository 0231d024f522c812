package cptp

import "math"

// pool answers a request in the mode Pool, and closes the search.
func (s *search) pool(r *Request, most int, base *compiled) (*Response, error) {
	defer s.close()
	s.confine(r)
	s.winner = Labeling
	tours, complete := s.labeling().List(s.ctx, r.workLimit(), most, r.Pyramidal)
	tours = append(tours, s.shared.Tours()...)
	complete = complete && len(tours) <= most
	// The best tour may have given way to a shorter one through the same customers.
	// So a list proves nothing about it, and an empty list leaves it to be sought.
	sought := complete && len(tours) == 0
	switch {
	case !complete:
		tours = nil
	case sought:
		s.labelAll(r.Pyramidal)
		tours = s.shared.Tours()
		tours = tours[:min(len(tours), 1)]
	}
	sortTours(tours)
	out, err := s.response(tours, most, false)
	if err != nil {
		return nil, err
	}
	out.Proven = out.Proven && sought
	out.Complete = complete
	if complete {
		return out, nil
	}
	out.UselessEdges, out.Arcs = s.uselessEdges(), r.Arcs
	if left := s.labeler.Arcs(); left != nil {
		out.Arcs = &Arcs{base, left}
	}
	if s.labeler.Work() >= r.workLimit() {
		out.StopReason = s.labelingStop()
	}
	return out, nil
}

// labelAll runs labeling until the proof or a stop.
func (s *search) labelAll(pyramidal bool) {
	switch {
	case s.over():
	case pyramidal:
		s.labeling().Pyramidal(s.ctx, func() bool { return false })
	default:
		s.runLabeling(unlimited)
	}
}

// uselessEdges lists the problem's edges that the search has removed.
func (s *search) uselessEdges() (edges [][2]int) {
	p, g, used := s.shared.Problem, s.shared.Graph(), map[[2]int]bool{}
	// The graph need not hold the tours that have been offered.
	for _, t := range s.shared.Tours() {
		tour := s.tour(t.Customers)
		for k, v := range tour[1:] {
			used[[2]int{tour[k], v}], used[[2]int{v, tour[k]}] = true, true
		}
	}
	for u := range p.N {
		for v := range p.N {
			// On a path with symmetric costs, an edge between customers is two arcs.
			both := s.costs.symmetric && (s.inst.end() == s.inst.Depot || u > 0 && v > 0)
			if u == v || g.Has(u, v) || both && (v < u || g.Has(v, u)) || math.IsInf(p.Cost(u, v), 1) {
				continue
			}
			if from, to := s.arc(u, v); !used[[2]int{from, to}] {
				edges = append(edges, [2]int{from, to})
			}
		}
	}
	return edges
}
