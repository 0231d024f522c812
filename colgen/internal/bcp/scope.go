package bcp

import (
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// A scope says which columns a node of the tree has. Its parts are replaced and
// never changed, so children start from a copy.
type scope struct {
	banned arcSet
	ranges Ranges
	// arcs is what elimination has left, by kind. It is nil before that, as is each entry.
	arcs []*cptp.Arcs
	// neighbours are those of ng-routes, or nil if routes are elementary.
	neighbours [][]int
	// listed says that the pool has all columns that matter.
	listed bool
	pool   []*Column
}

func (s *scope) arcsOf(kind int) *cptp.Arcs {
	if s.arcs == nil {
		return nil
	}
	return s.arcs[kind]
}

// admits reports whether a column is within the scope, the pool apart.
func (s *scope) admits(p *Problem, c *Column) bool {
	if s.banned.meets(p.N, c) || firstCycle(c.Path, s.neighbours) != nil {
		return false
	}
	arcs := s.arcsOf(int(c.Kind))
	return s.listed || arcs == nil || arcs.Allows(p.Kinds[c.Kind].tour(c.Path))
}

// arcsLeft returns whether some kind may still use an arc between customers.
func (s *scope) arcsLeft(p *Problem) func(u, v int) bool {
	if s.arcs == nil || slices.Contains(s.arcs, nil) {
		return func(u, v int) bool { return !s.banned.has(p.N, Arc{0, u, v}) }
	}
	var arcs []Arc
	for _, kind := range s.arcs {
		for u, v := range kind.All() {
			arcs = append(arcs, Arc{0, u, v % p.N})
		}
	}
	left := arcSet(nil).with(p, arcs)
	return func(u, v int) bool { return left.has(p.N, Arc{0, u, v}) }
}

// ban removes arcs.
func (s *scope) ban(p *Problem, arcs []Arc) {
	if len(arcs) == 0 {
		return
	}
	s.banned = s.banned.with(p, arcs)
	if s.listed {
		s.pool = slices.DeleteFunc(slices.Clone(s.pool), func(c *Column) bool { return s.banned.meets(p.N, c) })
	}
}

// end returns the node of a kind's instance at which its routes end.
func (k *Kind) end() int {
	if k.Instance.Target != nil {
		return *k.Instance.Target
	}
	return 0
}

// tour returns a route as the kind's pricer writes it.
func (k *Kind) tour(path []int) []int {
	if k.end() == 0 {
		return path
	}
	return append(slices.Clone(path[:len(path)-1]), k.end())
}

// An arcSet has a bit for each arc. Nil is empty.
type arcSet []uint64

func (s arcSet) has(n int, a Arc) bool {
	k := (a.Kind*n+a.From)*n + a.To
	return s != nil && s[k>>6]>>(k&63)&1 != 0
}

func (s arcSet) with(p *Problem, arcs []Arc) arcSet {
	more := make(arcSet, len(p.Kinds)*p.N*p.N/64+1)
	copy(more, s)
	for _, a := range arcs {
		k := (a.Kind*p.N+a.From)*p.N + a.To
		more[k>>6] |= 1 << (k & 63)
	}
	return more
}

// meets reports whether a column uses an arc of the set.
func (s arcSet) meets(n int, c *Column) bool {
	for k := 1; k < len(c.Path) && s != nil; k++ {
		if s.has(n, Arc{int(c.Kind), c.Path[k-1], c.Path[k]}) {
			return true
		}
	}
	return false
}
