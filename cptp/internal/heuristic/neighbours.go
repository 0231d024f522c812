package heuristic

import (
	"cmp"
	"math"
	"slices"
)

const (
	// A node's list holds its nearestCount nearest nodes, and worthyCount more that
	// are the nearest when a prize too low for its demand counts as distance.
	nearestCount = 5
	worthyCount  = 6
	// An LP's solutions may add more, up to mostNeighbours.
	mostNeighbours = 16
)

// A neighbour is a node that may become adjacent to the owner of its list.
type neighbour struct {
	node int32
	arc  [2]arc // by the side of the owner that it would be on
}

// setAlive fixes the nodes that may be visited, and forgets all that was derived
// from the earlier ones.
func (s *Search) setAlive(alive func(v int) bool) {
	p := s.p
	s.optional, s.required = s.optional[:0], s.required[:0]
	for v := 1; v < p.N; v++ {
		s.alive[v] = !p.Forbidden[v] && (p.Required[v] || alive(v) && p.Demand[v] <= p.Capacity)
		if s.timed && p.Windows.Shut(v) {
			s.alive[v] = false
		}
		if s.alive[v] && p.Required[v] {
			s.required = append(s.required, int32(v))
		} else if s.alive[v] {
			s.optional = append(s.optional, int32(v))
		}
	}
	s.alive[depot] = true
	s.forgetLists()
	s.breakRatio = s.knapsackRatio()
}

func (s *Search) forgetLists() {
	clear(s.lists)
	clear(s.auction.lists)
}

// knapsackRatio returns the prize per demand of the first customer that does not
// fit when the best are packed first, or 0 if all fit.
func (s *Search) knapsackRatio() float64 {
	if !s.present[overLoad] {
		return 0
	}
	p := s.p
	room := p.Capacity
	for _, v := range s.required {
		room -= p.Demand[v]
	}
	items := make([]ranked, 0, len(s.optional))
	for _, v := range s.optional {
		if p.Prize[v] > 0 && p.Demand[v] > 0 {
			items = append(items, ranked{v, p.Prize[v] / p.Demand[v]})
		}
	}
	slices.SortFunc(items, func(a, b ranked) int { return cmp.Compare(b.key, a.key) })
	for _, item := range items {
		if room -= p.Demand[item.node]; room < 0 {
			return item.key
		}
	}
	return 0
}

// deficit returns by how much v's prize falls short of earning its demand.
func (s *Search) deficit(v int32) float64 {
	if d := s.breakRatio*s.p.Demand[v] - s.p.Prize[v]; d > 0 && !s.p.Required[v] {
		return d
	}
	return 0
}

func (s *Search) neighbour(a, v int32) neighbour {
	out := s.arc(a, v)
	if s.p.Symmetric {
		return neighbour{v, [2]arc{out, out}}
	}
	return neighbour{v, [2]arc{out, s.arc(v, a)}}
}

func (s *Search) distance(n *neighbour) float64 {
	out, in := s.span(n.arc[ahead]), s.span(n.arc[behind])
	if in < out {
		return in
	}
	return out
}

// near returns a's neighbours, nearest first. The first call for a node costs O(N).
func (s *Search) near(a int32) []neighbour {
	if s.lists[a] == nil {
		s.lists[a] = s.buildList(a)
	}
	return s.lists[a]
}

func (s *Search) buildList(a int32) []neighbour {
	size := nearestCount + worthyCount
	nearest, worthy := s.nearest[:0], s.worthy[:0]
	reach := math.Inf(1) // no node at this distance can enter either list
	for v := range int32(s.p.N) {
		if v == a || !s.alive[v] {
			continue
		}
		out := s.arc(a, v)
		in := out
		if !s.p.Symmetric {
			in = s.arc(v, a)
		}
		if s.span(out) >= reach && s.span(in) >= reach || out.cost == s.gapCost && in.cost == s.gapCost {
			continue
		}
		d := min(s.span(out), s.span(in))
		nearest = shortlist(nearest, nearestCount, v, d)
		if worthy = shortlist(worthy, size, v, d+s.deficit(v)); len(worthy) == size {
			reach = worthy[size-1].key
		}
		s.work += 2
	}
	s.work += int64(s.p.N / 4)
	for _, w := range worthy {
		if len(nearest) < size && !slices.ContainsFunc(nearest, func(r ranked) bool { return r.node == w.node }) {
			n := s.neighbour(a, w.node)
			nearest = shortlist(nearest, size, w.node, s.distance(&n))
		}
	}
	list := make([]neighbour, len(nearest))
	for k, r := range nearest {
		list[k] = s.neighbour(a, r.node)
	}
	s.nearest, s.worthy = nearest, worthy
	return list
}

// befriend adds v to a's neighbours, if there is room. The arcs of an LP's solution include the long ones that good tours need.
func (s *Search) befriend(a, v int32) {
	if !s.alive[a] || !s.alive[v] {
		return
	}
	list := s.near(a)
	s.work += 2
	if len(list) >= mostNeighbours || slices.ContainsFunc(list, func(n neighbour) bool { return n.node == v }) {
		return
	}
	n := s.neighbour(a, v)
	at := len(list)
	for at > 0 && s.distance(&list[at-1]) > s.distance(&n) {
		at--
	}
	s.lists[a] = slices.Insert(list, at, n)
}

// everyone returns all other nodes as a's neighbours, in no order, until the next call.
func (s *Search) everyone(a int32) []neighbour {
	s.wideList = s.wideList[:0]
	for v := range int32(s.p.N) {
		if v != a && s.alive[v] {
			s.wideList = append(s.wideList, s.neighbour(a, v))
		}
	}
	s.work += int64(s.p.N)
	return s.wideList
}
