package certificate

import (
	"slices"
)

// A state says whether a subproblem's tours visit a node.
type state uint8

const (
	free state = iota
	required
	dead
)

// An edge is an arc if the model is directed.
type edge struct {
	from, to int16
	used     bool
}

// A subproblem stands for the tours with two or more customers that visit all its required nodes and
// no dead one, keep to its edges, have all that are used, and satisfy its rows.
type subproblem struct {
	states []state
	// edges may be shared with a sibling, and is never changed in place.
	edges []edge
	rows  []*row
	// No tour of it is below bound.
	bound fixed
	empty bool
	depth int
}

func (s *subproblem) clear() { *s = subproblem{bound: never, empty: true, depth: s.depth} }

// set decides a node. A subproblem that has decided otherwise is empty.
func (s *subproblem) set(v int, to state) {
	if !s.empty && s.states[v] != free && s.states[v] != to {
		s.clear()
	}
	if !s.empty {
		s.states[v] = to
	}
}

// sift keeps the edges between living nodes that pass a test. To lose one that is used leaves no tour.
func (s *subproblem) sift(passes func(k int, e *edge) bool) {
	kept := make([]edge, 0, min(len(s.edges), 1<<12))
	for k, e := range s.edges {
		kept = append(kept, e)
		if last := len(kept) - 1; s.states[e.from] == dead || s.states[e.to] == dead || !passes(k, &kept[last]) {
			if kept = kept[:last]; e.used {
				s.clear()
				return
			}
		}
	}
	s.edges = kept
}

// root returns the subproblem of all tours, less the nodes and edges that the limits rule out.
func (c *checker) root() *subproblem {
	s := &subproblem{states: make([]state, c.n), edges: c.survey(), bound: never.negated()}
	s.set(0, required)
	for v := 1; v < c.n; v++ {
		if c.Nodes[c.node[v]].Required {
			s.set(v, required)
		}
		if c.Nodes[c.node[v]].Forbidden {
			s.set(v, dead)
		}
	}
	if c.hasWindows() {
		require(c.leastTime == 0, "the instance has windows and a negative travel time")
		c.windows = c.windowClock()
		c.windows.narrow(s)
	}
	if length := &c.sums[lengthSum]; isNumber(length.most) && c.leastTime == 0 {
		c.lengthClock().narrow(s)
	}
	if w, length := c.windows, &c.sums[lengthSum]; w != nil {
		length.most = min(length.most, w.close[0].minus(w.open[0]).ceiling())
	}
	c.propagate(s)
	return s
}

// propagate draws what follows from the used edges, and from the sums other than the length.
func (m *model) propagate(s *subproblem) {
	for _, e := range s.edges {
		if e.used {
			s.set(int(e.from), required)
			s.set(int(e.to), required)
		}
	}
	for k := prizeSum; k < len(m.sums) && !s.empty; k++ {
		if k >= firstLoad && isNumber(m.sums[k].most) {
			m.fit(s, &m.sums[k])
		}
		if !s.empty && m.sums[k].isMissed(s, nil) {
			s.clear()
		}
	}
	s.sift(func(int, *edge) bool { return true })
}

// fit removes the nodes and edges whose load does not fit beside that of the required nodes.
func (m *model) fit(s *subproblem, load *sum) {
	room, extra, largest := above(load.most), make([]fixed, m.n), fixed{}
	for v, w := range load.weight {
		if s.states[v] == required {
			room = room.minus(below(w))
		} else {
			extra[v] = below(w)
			largest = largest.max(extra[v])
		}
	}
	for v := range extra {
		if room.less(extra[v]) {
			s.set(v, dead)
		}
	}
	if room.less(largest.plus(largest)) {
		s.sift(func(_ int, e *edge) bool { return !room.less(extra[e.from].plus(extra[e.to])) })
	}
}

// isMissed reports whether every tour that avoids a set, which may be nil, stays below the sum's least.
func (u *sum) isMissed(s *subproblem, avoided set) bool {
	return isNumber(u.least) && greatestSum(u.weight, s, avoided).less(below(u.least))
}

func greatestSum(weight []float64, s *subproblem, avoided set) (total fixed) {
	for v, w := range weight {
		if s.states[v] == required || s.states[v] == free && w > 0 && (avoided == nil || !avoided.has(v)) {
			total = total.plus(above(w))
		}
	}
	return total
}

// keep opens a subproblem under the next number.
func (c *checker) keep(s *subproblem) {
	require(s.depth <= mostDepth, "the tree is deeper than the limit of %d", mostDepth)
	c.open[c.made] = s
	c.made++
	c.hold(s.size())
	c.use(s.rows, 1)
}

func (s *subproblem) size() int { return 200 + len(s.states) + 6*len(s.edges) + 8*len(s.rows) }

func (c *checker) hold(bytes int) {
	c.held += bytes
	require(c.held <= mostHeld, "the open subproblems take more than the limit of %d MiB", mostHeld>>20)
}

// use counts the subproblems that have some rows, so that a row's memory counts once.
func (c *checker) use(rows []*row, change int) {
	for _, r := range rows {
		if r.users += change; r.users == max(change, 0) {
			c.hold(change * r.size(c.n))
		}
	}
}

func (c *checker) take(number int) {
	c.at, c.last = c.open[number], nil
	require(c.at != nil, "no open subproblem has this number")
	delete(c.open, number)
	c.hold(-c.at.size())
	c.inHand = slices.Clone(c.at.rows)
}

func (c *checker) addRow(r *row) {
	c.at.rows, c.inHand = append(c.at.rows, r), append(c.inHand, r)
	c.use([]*row{r}, 1)
}

func (c *checker) release() {
	c.use(c.inHand, -1)
	c.at = nil
}

// branch replaces the subproblem in hand by two that have all its tours between them: without and with something.
func (c *checker) branch() {
	s, kind := c.at, c.word()
	subject, members := c.nodes(0, c.n)
	var rows []*row
	for len(c.words) > 0 && !s.empty {
		rows = append(rows, s.rows[c.index(0, len(s.rows))])
	}
	c.words = nil
	without, with := *s, *s
	without.states, with.states = slices.Clone(s.states), slices.Clone(s.states)
	without.rows, with.rows = rows, slices.Clone(rows)
	switch {
	case kind == "visit" && len(subject) == 1:
		without.set(subject[0], dead)
		with.set(subject[0], required)
	case kind == "enter" && !members.has(0):
		for _, v := range subject {
			without.set(v, dead)
		}
		with.rows = append(with.rows, entering(members))
	case kind == "edge" && len(subject) == 2:
		is := func(e edge) bool {
			u, v := int(e.from), int(e.to)
			return u == subject[0] && v == subject[1] || !c.directed && u == subject[1] && v == subject[0]
		}
		without.sift(func(_ int, e *edge) bool { return !is(*e) })
		with.edges = slices.Clone(s.edges)
		if k := slices.IndexFunc(with.edges, is); k >= 0 {
			with.edges[k].used = true
		} else {
			with.clear()
		}
	default:
		require(false, "expected to branch on a visit, an edge, or entering a set of customers")
	}
	for _, child := range []*subproblem{&without, &with} {
		child.depth++
		c.propagate(child)
		c.keep(child)
	}
	c.release()
}

// leaf discards the subproblem in hand at its bound. If its used edges close a cycle through the depot,
// it holds at most that tour. If they do not and there is no other edge, it holds none.
func (c *checker) leaf() {
	s := c.at
	used := slices.DeleteFunc(slices.Clone(s.edges), func(e edge) bool { return !e.used })
	decided := len(used) == len(s.edges)
	if customers, closed := c.follow(used); closed {
		s.bound = never
		if objective, _ := c.value(customers); objective != nil {
			s.bound = below(floor(objective))
		}
	} else if decided {
		s.bound = never
	}
	c.floor = c.floor.min(s.bound)
	c.release()
}

// follow goes along some edges from the depot, and reports whether they lead back through different customers.
func (m *model) follow(edges []edge) (customers []int, closed bool) {
	for at := int16(0); ; customers = append(customers, int(at)) {
		k := slices.IndexFunc(edges, func(e edge) bool { return e.from == at || e.to == at && !m.directed })
		if k < 0 {
			return nil, false
		}
		at = edges[k].from + edges[k].to - at
		if edges = slices.Delete(edges, k, k+1); at == 0 || slices.Contains(customers, int(at)) {
			return customers, at == 0
		}
	}
}
