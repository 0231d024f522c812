package heuristic

// A chain is a sequential exchange under way. It has removed the edges t1–t2 and
// t3–t4 and added t2–t3, where t2 is on the given side of t1.
type chain struct {
	side           int
	t1, t2, t3, t4 int32
	added          arc // the sum of the added arcs less the removed ones
}

// reorder makes the first improving 2-opt or 3-opt move that gives t2 a new edge
// to one of the candidates, and reports whether there was one. Or-opt is among
// these moves. With asymmetric costs it only tries those that reverse no path.
//
// As in Lin and Kernighan's search, every partial exchange must show a gain.
func (s *Search) reorder(t2 int32, candidates []neighbour, sorted bool) bool {
	if s.customers < 2 {
		return false
	}
	for side := range 2 {
		back := side ^ 1
		t1, removed := s.stops[t2].link[back], s.stops[t2].arc[back]
		reach := s.span(removed)
		for k := range candidates {
			n := &candidates[k]
			s.work++
			if s.span(n.arc[back]) >= reach {
				if sorted && s.p.Symmetric {
					break
				}
				continue
			}
			t3 := n.node
			if !s.has(t3) || t3 == t1 {
				continue
			}
			added, at3 := n.arc[back].minus(removed), &s.stops[t3]
			if s.p.Symmetric && at3.link[back] != t2 &&
				s.closeReversed(&chain{side, t1, t2, t3, at3.link[back], added.minus(at3.arc[back])}) {
				return true
			}
			if s.closeSplit(&chain{side, t1, t2, t3, at3.link[side], added.minus(at3.arc[side])}) {
				return true
			}
		}
	}
	return false
}

// shortens reports whether adding this much to the arcs is an improvement.
func (s *Search) shortens(added arc) bool {
	s.work++
	return s.span(added) < 0 && s.after(change{value: added.cost, length: added.length}) < s.target()
}

// closeReversed completes a chain whose t4 lies between t2 and t3: at once as a
// 2-opt move, or with a second one.
func (s *Search) closeReversed(c *chain) bool {
	if s.shortens(c.added.plus(s.arc(c.t4, c.t1))) {
		s.flip(c.t1, c.t2, c.t4, c.t3)
		s.wake(c.t1, c.t2, c.t3, c.t4)
		return true
	}
	gain, list := -s.span(c.added), s.near(c.t4)
	for k := range list {
		n := &list[k]
		s.work++
		if s.span(n.arc[ahead]) >= gain {
			break
		}
		t5 := n.node
		if !s.has(t5) || t5 == c.t1 || t5 == c.t3 {
			continue
		}
		toT6 := c.side ^ 1
		if s.between(c.side, c.t2, t5, c.t4) {
			toT6 = c.side
		}
		t6 := s.stops[t5].link[toT6]
		if t6 != c.t4 && s.shortens(c.added.plus(n.arc[ahead]).minus(s.stops[t5].arc[toT6]).plus(s.arc(t6, c.t1))) {
			s.flip(c.t1, c.t2, c.t4, c.t3)
			s.flip(c.t1, c.t4, t6, t5)
			s.wake(c.t1, c.t2, c.t3, c.t4, t5, t6)
			return true
		}
	}
	return false
}

// closeSplit completes a chain that has closed the path from t2 to t3 into a
// cycle, by opening that cycle at an edge t5–t6.
func (s *Search) closeSplit(c *chain) bool {
	side, back := c.side, c.side^1
	gain, list := -s.span(c.added), s.near(c.t4)
	for k := range list {
		n := &list[k]
		s.work++
		if s.span(n.arc[back]) >= gain {
			if s.p.Symmetric {
				break
			}
			continue
		}
		t5 := n.node
		if !s.has(t5) || t5 == c.t3 || !s.between(side, c.t2, t5, c.t3) {
			continue
		}
		added, at5 := c.added.plus(n.arc[back]), &s.stops[t5]
		if t6 := at5.link[side]; s.shortens(added.minus(at5.arc[side]).plus(s.toward(side, c.t1, t6))) {
			if side == ahead {
				s.exchange(c.t1, t5, c.t3)
			} else {
				s.exchange(c.t4, t6, c.t2)
			}
			s.wake(c.t1, c.t2, c.t3, c.t4, t5, t6)
			return true
		}
		if t6 := at5.link[back]; s.p.Symmetric && t5 != c.t2 && s.shortens(added.minus(at5.arc[back]).plus(s.arc(c.t1, t6))) {
			s.flip(c.t1, c.t2, t6, t5)
			s.flip(c.t2, t5, c.t3, c.t4)
			s.wake(c.t1, c.t2, c.t3, c.t4, t5, t6)
			return true
		}
	}
	return false
}
