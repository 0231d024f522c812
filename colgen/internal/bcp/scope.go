package bcp

import (
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// A scope says which columns a node of the tree has. Its parts are replaced and
// never changed, so children start from a copy.
type scope struct {
	banned arcSet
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
	if s.banned.meets(p.N, c.Path) || firstCycle(c.Path, s.neighbours) != nil {
		return false
	}
	arcs := s.arcsOf(int(c.Kind))
	return s.listed || arcs == nil || arcs.Allows(p.Kinds[c.Kind].tour(c.Path))
}

// arcsLeft returns whether some kind may still use an arc between customers.
func (s *scope) arcsLeft(p *Problem) func(u, v int) bool {
	if s.arcs == nil || slices.Contains(s.arcs, nil) {
		return func(u, v int) bool { return !s.banned.has(p.N, u, v) }
	}
	var arcs [][2]int
	for _, kind := range s.arcs {
		for u, v := range kind.All() {
			arcs = append(arcs, [2]int{u, v % p.N})
		}
	}
	left := arcSet(nil).with(p.N, arcs)
	return func(u, v int) bool { return left.has(p.N, u, v) }
}

// ban removes arcs.
func (s *scope) ban(n int, arcs [][2]int) {
	if len(arcs) == 0 {
		return
	}
	s.banned = s.banned.with(n, arcs)
	if s.listed {
		s.pool = slices.DeleteFunc(slices.Clone(s.pool), func(c *Column) bool { return s.banned.meets(n, c.Path) })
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

func (s arcSet) has(n, u, v int) bool {
	k := u*n + v
	return s != nil && s[k>>6]>>(k&63)&1 != 0
}

func (s arcSet) with(n int, arcs [][2]int) arcSet {
	more := make(arcSet, n*n/64+1)
	copy(more, s)
	for _, a := range arcs {
		k := a[0]*n + a[1]
		more[k>>6] |= 1 << (k & 63)
	}
	return more
}

// meets reports whether a path uses an arc of the set.
func (s arcSet) meets(n int, path []int) bool {
	for k := 1; k < len(path) && s != nil; k++ {
		if s.has(n, path[k-1], path[k]) {
			return true
		}
	}
	return false
}
