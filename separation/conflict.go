package separation

import (
	"cmp"
	"errors"
	"slices"
)

// conflictRow builds, for customers S of which no two can be visited in either order,
//
//	y(S) ≤ 1.
func conflictRow(p *Problem, c Cut) (q Inequality, err error) {
	w, set := p.Windows, c.Sets[0]
	if !w.swept() {
		return q, errUnswept
	}
	if set[0] == 0 {
		return q, errDepot
	}
	q.RHS = -1
	for k, v := range set {
		if !w.conflicts(v, set[:k]) {
			return q, errors.New("two of its customers fit in one tour")
		}
		q.addTerm(v, -1)
	}
	return q, nil
}

// conflicts reports whether v is none of the others, and shares a tour with none of them.
func (w *Windows) conflicts(v int, others []int) bool {
	return !slices.ContainsFunc(others, func(u int) bool { return u == v || w.precedes(u, v) || w.precedes(v, u) })
}

// conflict grows a clique from each customer, greedily by y, and extends the
// violated ones to the unvisited customers.
func (s *Separator) conflict() {
	w, y := s.problem.Windows, s.support.y
	if !w.swept() {
		return
	}
	s.members = sequence(s.members, 1, len(y))
	slices.SortStableFunc(s.members, func(a, b int) int { return cmp.Compare(y[b], y[a]) })
	for _, v := range s.members {
		if s.stopped() {
			return
		}
		w.after[s.ids[v]]()
	}
	for _, seed := range s.members {
		c := s.draft()
		s.addSet(c, []int{seed})
		clique, violation := c.Sets[0], y[seed]-1
		for _, v := range s.members {
			if w.conflicts(s.ids[v], clique) {
				clique = append(clique, s.ids[v])
				violation += y[v]
			}
		}
		c.Sets[0] = clique
		if !s.violated(violation) {
			continue
		}
		for v := 1; v < len(s.index); v++ {
			if s.index[v] < 0 && w.conflicts(v, clique) {
				clique = append(clique, v)
				if s.stopped() {
					return
				}
			}
		}
		slices.Sort(clique)
		c.Sets[0] = clique
		s.keep(violation)
	}
}
