package branchcut

import "github.com/prizetour/prizetour/separation"

// A support is the nonzero part of the LP's solution, with opposite arcs summed.
type support struct {
	point    separation.Point
	visited  []int32
	integral bool
}

func (w *worker) readSupport() {
	s := &w.support
	for _, v := range s.visited {
		s.point.Y[v] = 0
	}
	s.visited, s.point.Edges, s.integral = s.visited[:0], s.point.Edges[:0], true
	for _, v := range w.alive {
		if y := w.y(v); y > supportTol {
			s.point.Y[v], s.visited = min(y, 1), append(s.visited, v)
		}
	}
	values := w.x()
	for k, x := range values {
		c := &w.columns[k]
		if x <= supportTol || s.point.Y[c.from] == 0 || s.point.Y[c.to] == 0 {
			continue
		}
		s.integral = s.integral && !fractional(x)
		if !w.problem.Symmetric {
			if back := w.findColumn(c.to, c.from); back >= 0 && values[back] > supportTol {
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
}

func fractional(v float64) bool { return v > integralTol && v < 1-integralTol }
