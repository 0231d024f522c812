package branchcut

import "github.com/prizetour/prizetour/separation"

// A support is the nonzero part of the LP's solution, with opposite arcs summed.
type support struct {
	point    separation.Point
	visited  []int32
	integral bool
	// isTour says that the solution is one cycle through the depot, and tour has its customers.
	isTour bool
	tour   []int
	// late says that the tour misses a window.
	late bool
}

// hasSubtours reports whether the solution is integral and yet no tour.
func (s *support) hasSubtours() bool { return s.integral && !s.isTour }

// needsCuts reports whether the solution is integral, and yet no tour that keeps the windows.
func (s *support) needsCuts() bool { return s.hasSubtours() || s.late }

// read replaces the support by that of the LP's solution.
func (s *support) read(r *relaxation) {
	for _, v := range s.visited {
		s.point.Y[v] = 0
	}
	s.visited, s.point.Edges = s.visited[:0], s.point.Edges[:0]
	s.point.Arcs = s.point.Arcs[:0]
	s.integral, s.isTour = true, false
	for _, v := range r.alive {
		if y := r.y(v); y > supportTol {
			s.point.Y[v] = min(y, 1)
			s.visited = append(s.visited, v)
		}
	}
	values := r.x()
	for k, x := range values {
		c := &r.columns[k]
		if x <= supportTol || s.point.Y[c.from] == 0 || s.point.Y[c.to] == 0 {
			continue
		}
		s.integral = s.integral && !fractional(x)
		if r.problem.Windows != nil {
			s.point.Arcs = append(s.point.Arcs, separation.Edge{U: int(c.from), V: int(c.to), X: x})
		}
		if !r.problem.Symmetric {
			if back := r.findColumn(c.to, c.from); back >= 0 && values[back] > supportTol {
				if back < k {
					continue
				}
				x += values[back]
			}
		}
		s.point.Edges = append(s.point.Edges, separation.Edge{U: int(c.from), V: int(c.to), X: x})
	}
	for _, v := range s.visited {
		s.integral = s.integral && !fractional(s.point.Y[v])
	}
	if s.integral {
		s.tour, s.isTour = r.traceTour(s.tour[:0], func(k int) bool { return values[k] > 0.5 })
	}
	s.late = s.isTour && !r.problem.InTime(s.tour)
}

func fractional(v float64) bool { return v > integralTol && v < 1-integralTol }

// traceTour appends the customers along the LP's arcs that are used, from the depot.
// It reports whether they are all on one cycle with two or more customers.
func (r *relaxation) traceTour(tour []int, used func(k int) bool) ([]int, bool) {
	count := 0
	for k := range r.columns {
		if used(k) {
			count++
		}
	}
	at, by := int32(0), int32(-1)
	for range count {
		next := incidence{column: -1}
		for _, e := range r.incident[at] {
			if e.column != by && used(int(e.column)) && (r.problem.Symmetric || r.columns[e.column].from == at) {
				next = e
			}
		}
		if next.column < 0 {
			return tour, false
		}
		at, by = next.other, next.column
		if at == 0 {
			return tour, len(tour) >= 2 && len(tour)+1 == count
		}
		tour = append(tour, int(at))
	}
	return tour, false
}
