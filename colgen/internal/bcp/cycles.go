package bcp

import (
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// A customer has firstNeighbours at the start, and up to usualNeighbours unless cycles must go.
	firstNeighbours, usualNeighbours = 7, 20
	// A round forbids the cycles with at most shortCycle customers between, and longCycles more.
	shortCycle, longCycles = 5, 6
)

// firstCycle returns a cycle of a path that the neighbours forbid, or nil. Nil neighbours forbid all
// but those from node 0, which a piece may pass.
func firstCycle(path []int, neighbours [][]int) []int {
	for from := 1; from < len(path)-1; from++ {
		v := path[from]
		for to := from + 1; to < len(path)-1; to++ {
			if path[to] == v && v > 0 {
				return path[from : to+1]
			}
			if neighbours != nil && !slices.Contains(neighbours[path[to]], v) {
				break
			}
		}
	}
	return nil
}

// withoutRepeats returns a route with only the first or only the last visit to each customer.
func withoutRepeats(path []int, keepFirst bool) (simple []int) {
	for k, v := range path {
		others := path[k+1:]
		if keepFirst {
			others = path[:k]
		}
		if v == 0 || !slices.Contains(others, v) {
			simple = append(simple, v)
		}
	}
	return simple
}

// cyclesOf returns the cycles of a point's routes, the shortest first.
func cyclesOf(point *Point) (cycles [][]int) {
	for _, s := range point.Shares {
		stops := s.Path[1 : len(s.Path)-1]
		for from, v := range stops {
			if size := slices.Index(stops[from+1:], v); size >= 0 {
				cycles = append(cycles, stops[from:from+size+2])
			}
		}
	}
	slices.SortStableFunc(cycles, func(a, b []int) int { return len(a) - len(b) })
	return cycles
}

// cycling returns the share of a point's routes that have a cycle.
func cycling(point *Point) float64 {
	var cyclic, all float64
	for _, s := range point.Shares {
		all += s.Value
		if firstCycle(s.Path, nil) != nil {
			cyclic += s.Value
		}
	}
	return cyclic / all
}

// forbidCycles grows the neighbours, to at most that many each, so that they forbid
// the cycles of a point. It reports whether they grew.
func (s *scope) forbidCycles(point *Point, most int) (grew bool) {
	long := 0
	for _, cycle := range cyclesOf(point) {
		v, between := cycle[0], cycle[1:len(cycle)-1]
		if firstCycle(slices.Concat([]int{0}, cycle, []int{0}), s.neighbours) != nil {
			continue
		}
		full := func(at int) bool { return len(s.neighbours[at]) >= most && !slices.Contains(s.neighbours[at], v) }
		if slices.ContainsFunc(between, full) {
			continue
		}
		if len(between) > shortCycle {
			long++
		}
		if long > longCycles {
			break
		}
		if !grew {
			s.neighbours = slices.Clone(s.neighbours)
		}
		grew = true
		for _, at := range between {
			if !slices.Contains(s.neighbours[at], v) {
				s.neighbours[at] = append(slices.Clip(s.neighbours[at]), v)
			}
		}
	}
	return grew
}

// forbidAllCycles is forbidCycles at any price. If memories are full, routes are elementary from now on.
func (s *scope) forbidAllCycles(point *Point) (changed bool) {
	if s.neighbours == nil || len(cyclesOf(point)) == 0 {
		return false
	}
	if !s.forbidCycles(point, cptp.MaxNeighbours) {
		s.neighbours = nil
	}
	return true
}
